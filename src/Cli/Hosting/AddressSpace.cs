using System.Runtime.InteropServices;
using System.Text;

namespace JetRecoil.Cli;

/// <summary>
/// Some batch systems limit virtual memory, as <c>ulimit -v</c> does. The collector reserves half of it, and glibc 64 MB for
/// each thread, and nothing is left. Both read their settings only at start-up, so the process starts itself again.
/// </summary>
internal static class AddressSpace
{
    private const string ArenasVariable = "MALLOC_ARENA_MAX";
    private const string HeapVariable = "DOTNET_GCRegionRange";
    private const int LinuxResource = 9;

    /// <summary>The heap and compiled code take over half of the space, libraries 550 MB, and each thread's stack 8 MB.</summary>
    public static int MostWorkers =>
        Limit is { } bytes ? (int)Math.Clamp((0.46 * (bytes >> 20) - 550) / 8, 1, int.MaxValue) : int.MaxValue;

    public static string Advice =>
        Limit is { } bytes
            ? $"Virtual memory is limited to {bytes >> 20} MB. Raise 'ulimit -v' or the job's limit to 1500 MB and 20 MB "
                + "for each worker, or lower --workers."
            : "Give the process more, or lower --workers.";

    private static ulong? Limit =>
        OperatingSystem.IsLinux()
        && Environment.Is64BitProcess
        && GetLimit(LinuxResource, out Limits limits) == 0
        && limits.Soft != ulong.MaxValue
            ? limits.Soft
            : null;

    /// <summary>Call this before anything starts a thread. It returns if there is nothing to do, or nothing can be done.</summary>
    public static void FitIn()
    {
        if (Limit is not { } bytes || Environment.GetEnvironmentVariable(HeapVariable) is not null)
        {
            return;
        }

        string[] arguments = File.ReadAllText("/proc/self/cmdline").Split('\0')[..^1];
        _ = SetVariable(Text(ArenasVariable), Text("1"), overwrite: 0);
        if (SetVariable(Text(HeapVariable), Text($"{(bytes / 3) >> 24 << 24:x}"), overwrite: 1) == 0)
        {
            _ = Execute(Text(Environment.ProcessPath!), [.. arguments.Select(Marshal.StringToCoTaskMemUTF8), 0]);
        }
    }

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, out Limits limits);

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetVariable(byte[] name, byte[] value, int overwrite);

    [DllImport("libc", EntryPoint = "execv")]
    private static extern int Execute(byte[] path, nint[] arguments);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Limits(ulong Soft, ulong Hard);
}
