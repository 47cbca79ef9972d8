using System.Text;
using System.Text.Json.Nodes;
using static System.Net.Http.HttpMethod;
using static System.Net.HttpStatusCode;

namespace JetRecoil.Tests;

[Collection(nameof(ServedGateway))]
public sealed class ShowTests(ServedGateway gateway)
{
    private readonly Api api = gateway.Api;
    private readonly Scratch scratch = gateway.Scratch;

    [Fact]
    public async Task A_run_offers_the_files_that_it_has_and_one_event_prints_no_error()
    {
        string spec = scratch.Write("one.yaml", "{kind: distributions, observables: thrust, events: 1}");
        string[] submitted = (await scratch.RunAsync(0, "submit", spec, "--wait", "--server", api.Url)).Output.Split(
            '\n'
        );
        string id = submitted[0];

        Dictionary<string, string> urls = (await api.GetAsync($"runs/{id}/files"))
            .AsArray()
            .ToDictionary(file => (string)file!["name"]!, file => (string)file!["url"]!);
        Child shown = await scratch.RunAsync(0, "show", id, "--format", "tex", "--server", api.Url);
        File.WriteAllBytes(scratch["r.zip"], await api.BytesAsync($"runs/{id}/archive"));
        Child unzipped = await scratch.RunAsync(0, "show", "r.zip", "--format", "tex");
        JsonNode missing = await api.ExpectAsync(NotFound, Get, $"runs/{id}/tables/delta0.csv");

        Assert.Contains(submitted, line => line.Contains("thrust") && line.TrimEnd().EndsWith('–'));
        Assert.Equal(
            $"jetrecoil-{id}.zip summary.json histograms.parquet histograms.csv histograms.yoda histograms.uhi.json "
                + "tables/means.csv tables/means.md tables/means.tex",
            string.Join(' ', urls.Keys)
        );
        Assert.Single((await api.GetAsync(urls["histograms.uhi.json"])).AsObject());
        Assert.Equal(Encoding.UTF8.GetString(await api.BytesAsync(urls["tables/means.tex"])).Trim(), shown.Output);
        Assert.Equal(shown.Output, unzipped.Output);
        Assert.Equal("""["means"]""", (await api.GetAsync($"runs/{id}/tables")).ToJsonString());
        Assert.Contains("This run has means.", (string?)missing["detail"]);
    }

    [Fact]
    public async Task Show_prints_a_released_folder_with_all_its_tables()
    {
        string folder = Fixtures.PathOf("format-1/scan");

        Child shown = await scratch.RunAsync(0, "show", folder);

        Assert.Matches(@"jet-recoil +√y₂₃ +\(−4.0 ± 9.7 ± 2.6\)% (?s:.*) 0.004 +\(−2.3 ± 6.3\)%", shown.Output);
    }
}
