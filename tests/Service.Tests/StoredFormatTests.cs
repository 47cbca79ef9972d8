using System.Text.Json.Nodes;
using Parquet.Serialization;

namespace JetRecoil.Tests;

/// <summary>What a release wrote must open whole in every later one. The fixtures are never regenerated; a new format adds a folder.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("format-1/scan")]
    [InlineData("format-1/distributions")]
    [InlineData("format-1/fixed-order")]
    public async Task Stored_state_gives_the_results_that_were_written_beside_it(string fixture)
    {
        string folder = Repository.PathOf($"tests/Service.Tests/Fixtures/{fixture}");
        Directory.CreateDirectory(scratch["state"]);
        Array.ForEach(Directory.GetFiles($"{folder}/state"), file =>
            File.Copy(file, scratch[$"state/{Path.GetFileName(file)}"])
        );
        await using InProcessSilo silo = await InProcessSilo.StartAsync(scratch["state"], workers: 0);

        RunStatus run = Assert.Single((await silo.Runs.ListAsync(0, 10)).Runs);
        RunResults results = await silo.Runs.ResultsAsync(run.Id);

        Assert.Equal(RunState.Completed, run.State);
        AssertHolds(
            JsonNode.Parse(File.ReadAllText($"{folder}/summary.json")),
            JsonNode.Parse(results.Summarise().ToUtf8())
        );
        Assert.Equal(
            (await ParquetSerializer.DeserializeAsync<BinRow>($"{folder}/histograms.parquet")).Data.Select(Numbers),
            BinRow.Of(results.Histograms, results.Spec).Select(Numbers)
        );
    }

    public void Dispose() => scratch.Dispose();

    private static object Numbers(BinRow row) =>
        (
            row.Shower,
            row.Observable,
            row.AlphaS,
            row.BinLow,
            row.SumW,
            row.SumW2,
            row.Entries,
            row.Events,
            row.LnScale,
            row.EtaLow
        );

    /// <summary>Every stored field is still there. Fits are computed anew, and may round differently on another platform.</summary>
    private static void AssertHolds(JsonNode? stored, JsonNode? current)
    {
        switch (stored)
        {
            case JsonObject fields:
                Assert.All(fields.Where(field => field.Key != "version"), field =>
                    AssertHolds(field.Value, current![field.Key])
                );
                break;
            case JsonArray items:
                Assert.Equal(items.Count, current!.AsArray().Count);
                Assert.All(items, (item, i) => AssertHolds(item, current[i]));
                break;
            case JsonValue value when value.TryGetValue(out double number):
                Assert.Equal(number, (double)current!, 1e-8 * Math.Abs(number));
                break;
            default:
                Assert.Equal(stored?.ToJsonString(), current?.ToJsonString());
                break;
        }
    }
}
