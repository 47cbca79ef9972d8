using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using Parquet.Serialization;
using YamlDotNet.Serialization;

namespace JetRecoil.Tests;

public sealed class ResultFileTests
{
    private static readonly RunResults Merged = TinyRuns.Scan with { Seeds = [7, 9], Complete = false };

    [Fact]
    public async Task CSV_names_its_run_on_every_row_and_has_the_spec_once()
    {
        Dictionary<string, string>[] scan = TinyRuns.CsvRows(await Merged.TextAsync(HistogramFormat.Csv)),
            physical = TinyRuns.CsvRows(await TinyRuns.Distributions.TextAsync(HistogramFormat.Csv));
        static string Run(Dictionary<string, string> row) =>
            $"{row["process"]}|{row["energy"]}|{row["seed"]}|{row["version"]}|{row["physics"]}|{row["partial"]}";
        string versions = $"{JsonFormat.ProductVersion}|{PhysicsVersion.Current}";

        Assert.Equal([$"gg||7 9|{versions}|True"], scan.Select(Run).Distinct());
        Assert.Equal([$"qq|200|1|{versions}|False"], physical.Select(Run).Distinct());
        Assert.Equal(
            ["ln(C/6)", "ln(sqrt(y23))", "multiplicity"],
            scan.Select(row => row["axis"]).Distinct().Order(StringComparer.Ordinal)
        );
        Assert.Equal(Merged.Spec.ToJson(), SpecReader.Read(scan[0]["spec"]).ToJson());
        Assert.Equal(["as above"], scan.Skip(1).Select(row => row["spec"]).Distinct());
    }

    [Fact]
    public async Task YODA_has_true_axes_and_names_its_run_in_valid_YAML()
    {
        static async Task<Dictionary<string, string>[]> AnnotationsAsync(RunResults results)
        {
            string yoda = await results.TextAsync(HistogramFormat.Yoda);
            IDeserializer yaml = new DeserializerBuilder().WithDuplicateKeyChecking().Build();
            Assert.DoesNotMatch(".(BEGIN|END) ", yoda);
            return
            [
                .. Regex
                    .Matches(yoda, "BEGIN [^:\n]*\n(.*?)\n---\n", RegexOptions.Singleline)
                    .Select(block => yaml.Deserialize<Dictionary<string, string>>(block.Groups[1].Value)),
            ];
        }

        Dictionary<string, string>[] scan = await AnnotationsAsync(TinyRuns.Scan),
            physical = await AnnotationsAsync(TinyRuns.Distributions);
        Dictionary<string, string> y23 = scan.Last(block => block["Title"] == "y23"),
            thrust = physical[0];

        Assert.Equal(("gg", "-0.3", "7"), (y23["Process"], y23["Lambda"], y23["Seed"]));
        Assert.Equal(("qq", "200", "0"), (thrust["Process"], thrust["Energy"], thrust["Partial"]));
        Assert.Equal(
            [@"$\ln(\sqrt{y_{23}})$", @"$\ln(C/6)$", "$1-T$", @"$\ln(k_t/Q)$"],
            new[] { y23, scan.First(block => block["Title"] == "C"), thrust, physical[^1] }.Select(one => one["XLabel"])
        );
        Assert.Equal(TinyRuns.HardName, SpecReader.Read(scan[0]["Spec"]).Name);
        Assert.Single(scan, block => block.ContainsKey("Spec"));
    }

    [Fact]
    public async Task Parquet_and_both_JSON_files_name_their_run()
    {
        byte[] parquet = await Written.BytesAsync(output =>
            HistogramFiles.WriteAsync(output, Merged, HistogramFormat.Parquet, new())
        );
        var metadata = (await ParquetSerializer.DeserializeAsync<BinRow>(new MemoryStream(parquet))).CustomMetadata;
        JsonNode table = JsonNode.Parse(await Merged.TextAsync(HistogramFormat.Json))!,
            probes = JsonNode.Parse(await Written.BytesAsync(ResultFolder.Files(TinyRuns.FixedOrder).First().Write))!;

        Assert.Equal(
            [Merged.Spec.ToJson(), "7 9", Merged.Physics, "true"],
            ((string[])["spec", "seed", "physics", "partial"]).Select(key => metadata[key])
        );
        Assert.Equal("[7,9]", table["seeds"]!.ToJsonString());
        Assert.All(
            [table, probes],
            file =>
                Assert.Equal(
                    (TinyRuns.HardName, JsonFormat.ProductVersion, Merged.Physics),
                    ((string?)file["spec"]!["name"], (string?)file["version"], (string?)file["physics"])
                )
        );
    }

    [Fact]
    public void A_spec_too_long_for_a_cell_never_passes_for_one_with_default_bins()
    {
        RunSpec spec = SpecReader.Read(
            "{kind: distributions, observables: jet-rates, bins: {jet-rates: {min: 1e-6, max: 1, count: 1000, scale: log}}}"
        );

        string cell = Provenance.Of(TinyRuns.Distributions with { Spec = spec }).ShortSpec();

        Assert.InRange(cell.Length, 100, 1000);
        Assert.Equal("bins", Assert.Throws<SpecException>(() => SpecReader.Read(cell)).Problems[0].Field);
    }

    [Fact]
    public async Task UHI_follows_its_schema_and_holds_every_bin_and_variation()
    {
        var schema = JsonSchema.FromFile(Repository.PathOf("tests/Physics.Tests/Reports/Uhi/histogram.schema.json"));
        string physical = await TinyRuns.Distributions.TextAsync(HistogramFormat.Uhi),
            weighted = await TinyRuns.Limit.TextAsync(HistogramFormat.Uhi);
        Histogram thrust = TinyRuns.Distributions.Histograms.First();
        JsonObject all = JsonNode.Parse(physical)!.AsObject();
        JsonNode varied = all[$"/JetRecoil/jet-recoil/alphaS{thrust.Layout.AlphaS}/thrust[MUR2_MUF1]"]!,
            y23 = JsonNode.Parse(weighted)!["/JetRecoil/jet-recoil/alphaS1E-06/lambda-0.3/y23"]!["metadata"]!;
        bool IsValid(string json) => schema.Evaluate(JsonElement.Parse(json)).IsValid;

        Assert.Equal((true, true), (IsValid(physical), IsValid(weighted)));
        Assert.False(IsValid(weighted.Replace("\"variances\"", "\"errors\"")));
        Assert.Equal(3 * TinyRuns.Distributions.Histograms.Count(), all.Count);
        Assert.Equal(thrust.Layout.Edges, varied["axes"]![0]!["edges"].Deserialize<double[]>());
        Assert.Equal(
            thrust.Varied[1].Select(bin => (bin.SumW.Value, bin.SumW2.Value)),
            varied["storage"]!
                ["values"]
                .Deserialize<double[]>()!
                .Zip(varied["storage"]!["variances"].Deserialize<double[]>()!)
        );
        Assert.Equal(
            (-0.3, 500, false),
            ((double)y23["lambda"]!, (int)y23["events"]!, (bool)y23["overflow_is_probability"]!)
        );
        Assert.Equal(TinyRuns.Distributions.Spec.ToJson(), (string?)all[0]!["metadata"]!["spec"]);
        Assert.DoesNotMatch(@"[\[,]\d+[,\]]", physical);
    }

    [Fact]
    public void A_fixed_order_folder_has_no_histogram_files() =>
        Assert.Equal(
            [
                "fixed-order.json",
                "summary.json",
                "tables/fixed-order.csv",
                "tables/fixed-order.md",
                "tables/fixed-order.tex",
            ],
            ResultFolder.Files(TinyRuns.FixedOrder).Select(file => file.Path).Take(5)
        );

    [Theory]
    [InlineData(
        "thrust: {min: 0.6, max: 1, count: 20}",
        @"^bins.thrust: all .* underflow, under 0.6\. The axis is 1 − T, .* 3 of 3 points"
    )]
    [InlineData("partons: [0, 3]", @"^bins.partons: (all|\d\d% of the) entries are in the overflow, from 3 up")]
    [InlineData("thrust: [0.04, 0.05]", @"% of the entries are in the underflow, .* and \d\d% .* overflow")]
    [InlineData("lund-density: [1, 2]", @"^bins.lund-density: all .* underflow.* The axis is ln\(k_t/Q\)")]
    [InlineData("thrust: [0.01, 0.5], durham56: [0.001, 0.1]", null)]
    public void Bins_that_most_entries_miss_get_one_warning(string bins, string? warning)
    {
        IReadOnlyList<string> warnings = Run.Summarise(
            "{kind: distributions, observables: [thrust, partons, durham56, lund-density], alphaS: [0.118, 0.12, 0.122], "
                + $"events: 100, bins: {{{bins}}}}}"
        ).Warnings;

        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, found => Assert.Matches(warning!, found));
    }
}
