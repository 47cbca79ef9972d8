using System.Collections.Concurrent;
using System.Diagnostics;

namespace JetRecoil.Tests;

/// <summary>A real process, with its output kept.</summary>
internal sealed class Child : IDisposable
{
    private readonly ConcurrentQueue<string> output = new(),
        errors = new();
    private readonly Process process;

    public Child(string program, string[] arguments, string folder, Dictionary<string, string> variables)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
            StandardErrorEncoding = System.Text.Encoding.UTF8,
        };
        foreach (
            string name in start
                .Environment.Keys.Where(name => name.StartsWith("JETRECOIL_", StringComparison.Ordinal))
                .ToArray()
        )
        {
            start.Environment.Remove(name);
        }

        foreach ((string name, string value) in variables)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => errors.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public Stream Input => process.StandardInput.BaseStream;

    public string Output => string.Join('\n', output).Trim();

    public string Errors => string.Join('\n', errors).Trim();

    public async Task<Child> ExitsWithAsync(int status)
    {
        await Wait.UntilAsync(() => process.HasExited, () => $"the process to exit. It said:\n{Errors}");
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == status, $"Exit status {process.ExitCode}, not {status}:\n{Output}\n{Errors}");
        return this;
    }

    public async Task SaysAsync(string text)
    {
        await Wait.UntilAsync(() => Says(text) || process.HasExited, () => $"'{text}'. The process said:\n{Errors}");
        await (process.HasExited ? process.WaitForExitAsync() : Task.CompletedTask);
        Assert.True(Says(text), $"The process exited without saying '{text}':\n{Output}\n{Errors}");
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {Id}"]);
        kill.WaitForExit();
    }

    /// <summary>As kill -9.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private bool Says(string text) => errors.Concat(output).Any(line => line.Contains(text, StringComparison.Ordinal));
}
