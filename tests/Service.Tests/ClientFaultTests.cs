using System.Text.Json;
using JetRecoil.Cli;
using JetRecoil.Gateway;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging.Abstractions;

namespace JetRecoil.Tests;

/// <summary>The client commands, when the gateway is down or fails in the middle of an answer.</summary>
public sealed class ClientFaultTests : IDisposable
{
    private const string Id = "0123456789abcdef";
    private const string Spec = "{kind: distributions, observables: thrust, events: 100}";

    private readonly Scratch scratch = new();

    /// <summary>A real archive, in which one figure throws.</summary>
    internal static Task WriteFlawedArchiveAsync(Stream output)
    {
        Func<Stream, Task> throwing = _ => throw new InvalidOperationException("The axis is empty.");
        return RunArchive.WriteAsync(
            output,
            ResultFolder
                .Files(Undisturbed.Results(Spec))
                .Select(file => file.Path == "plots/histogram-thrust.png" ? (file.Path, throwing) : file),
            NullLogger.Instance
        );
    }

    [Fact]
    public async Task A_figure_that_throws_is_named_and_costs_no_other_file()
    {
        await using WebApplication gateway = await StandInServer.StartAsync(context =>
            context.Request.Path.Value!.EndsWith("/archive", StringComparison.Ordinal)
                ? WriteFlawedArchiveAsync(context.Response.BodyWriter.AsStream())
                : context.Response.WriteAsync(
                    JsonSerializer.Serialize(new RunStatus(Id, RunState.Completed), JsonFormat.Compact)
                )
        );

        Child client = await scratch.RunAsync(
            1,
            ["submit", scratch.Write("d.yaml", Spec), "--out", "r", "--server", gateway.Urls.Single()]
        );

        Assert.EndsWith("could not make plots/histogram-thrust.png: The axis is empty.", client.Errors);
        Assert.Equal(await Undisturbed.ParquetAsync(Spec), File.ReadAllBytes(scratch["r/histograms.parquet"]));
        Assert.Equal(2, Directory.GetFiles(scratch["r/plots"], "histogram-thrust.*").Length);
    }

    [Theory]
    [InlineData(1)]
    [LongRow(int.MaxValue)]
    public async Task A_download_that_breaks_is_repeated_but_not_for_ever(int breaks)
    {
        int calls = 0;
        await using WebApplication gateway = await StandInServer.StartAsync(async context =>
        {
            await context.Response.WriteAsync("whole");
            if (++calls <= breaks)
            {
                throw new InvalidOperationException();
            }
        });
        using var connection = new GatewayConnection(gateway.Urls.Single());

        Task<Stream> download = GatewayClient
            .PatientlyAsync(() => new GatewayClient(connection).ArchiveAsync(Id))
            .WaitAsync(TimeSpan.FromMinutes(1));

        if (breaks == 1)
        {
            await using Stream file = await download;
            Assert.Equal("whole".Length, file.Length);
        }
        else
        {
            Assert.Contains("broke off", (await Assert.ThrowsAsync<IOException>(() => download)).Message);
        }
    }

    [Theory]
    [InlineData(1, "submit d.yaml --out r")]
    [LongRow(1, $"fetch {Id} --out r")]
    [LongRow(1, $"extend {Id} --out r")]
    [LongRow(1, $"status {Id} --wait")]
    [LongRow(1, $"cancel {Id}")]
    [LongRow(1, $"show {Id}")]
    [LongRow(1, $"compare {Id} {Id} --out r")]
    [LongRow(1, "health")]
    [LongRow(2, "submit d.yaml --out d.yaml")]
    [LongRow(2, $"fetch {Id} --out d.yaml")]
    [LongRow(2, $"extend {Id} --out d.yaml")]
    [LongRow(2, "status no-id")]
    public async Task With_the_gateway_down_a_command_fails_unless_its_input_is_bad(int status, string command)
    {
        scratch.Write("d.yaml", Spec);

        Child client = await scratch.RunAsync(status, [.. command.Split(' '), "--server", new Api().Url]);

        Assert.Equal(status == 1, client.Errors.Contains("does not answer"));
        Assert.False(Path.Exists(scratch["r"]));
    }

    [Fact]
    public async Task With_the_gateway_down_a_bad_spec_is_still_bad_input()
    {
        string spec = scratch.Write("bad.yaml", "events: 0");

        Child client = await scratch.RunAsync(2, "submit", spec, "--out", "r", "--server", new Api().Url);

        Assert.Contains("events (line 1)", client.Errors);
        Assert.False(Path.Exists(scratch["r"]));
    }

    public void Dispose() => scratch.Dispose();
}
