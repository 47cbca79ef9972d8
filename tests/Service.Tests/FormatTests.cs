using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Parquet.Serialization;

namespace JetRecoil.Tests;

public sealed class FormatTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public async Task CSV_and_YODA_hold_the_numbers_of_the_Parquet_file()
    {
        await scratch.RunAsync(
            0,
            "run",
            scratch.Write("spec.yaml", "{observables: S0.5, alphaS: 0.005, events: 3000}"),
            "--out",
            "results"
        );
        IList<BinRow> rows = (
            await ParquetSerializer.DeserializeAsync<BinRow>(scratch["results/histograms.parquet"])
        ).Data;
        string[] csv = File.ReadAllLines(scratch["results/histograms.csv"]);
        string yoda = File.ReadAllText(scratch["results/histograms.yoda"]);
        double[][] yodaBins =
        [
            .. yoda[..yoda.IndexOf("\nEND ", StringComparison.Ordinal)]
                .Split('\n')
                .Where(line =>
                    line.StartsWith("-8", StringComparison.Ordinal) || line.StartsWith("-9", StringComparison.Ordinal)
                )
                .Select(line => line.Split('\t').Select(double.Parse).ToArray()),
        ];

        Assert.Equal(
            "shower,observable,alpha_s,bin_low,bin_high,sum_w,sum_w2,entries,events,ln_scale,is_probability,eta_low,eta_high,lambda"
                + ",sum_w_mur_half,sum_w2_mur_half,sum_w_mur_double,sum_w2_mur_double"
                + ",axis,kind,process,colour,matching,spin,energy,cutoff,seed,version,physics,partial,spec",
            csv[0]
        );
        Assert.Equal(
            rows.Select(row => (row.BinLow, row.SumW)),
            csv.Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => (double.Parse(cells[3]), double.Parse(cells[5])))
        );
        Assert.Equal(rows.Skip(1).SkipLast(1).Select(row => row.BinLow), yodaBins.Select(bin => bin[0]));
        Assert.All(yodaBins, (bin, i) => Assert.Equal(rows[i + 1].SumW / 3000, bin[2], 1e-15));
        Assert.Matches(
            @"^BEGIN YODA_HISTO1D_V2 /JetRecoil/jet-recoil/alphaS0.005/S0.5\n(?s:.*)\nOverflow\tOverflow\t0\.0+e\+0+\t",
            yoda
        );
    }

    [Fact]
    public async Task Variations_add_columns_paths_and_bands_and_leave_the_central_histograms()
    {
        const string Fields = "kind: distributions, observables: thrust, events: 2000";
        async Task<string[]> Lines(string spec, HistogramFormat format)
        {
            using var bytes = new MemoryStream();
            await HistogramFiles.WriteAsync(bytes, new RunPlan(SpecReader.Read(spec)).Compute(1), format, new());
            return System.Text.Encoding.UTF8.GetString(bytes.ToArray()).Trim().Split('\n');
        }

        string varied = $"{{{Fields}, variations: true}}";
        string[][] rows = [.. (await Lines(varied, HistogramFormat.Csv)).Select(line => line.Split(','))];
        string[] yoda = await Lines(varied, HistogramFormat.Yoda);
        string[] plainYoda = await Lines($"{{{Fields}}}", HistogramFormat.Yoda);
        using Figure figure = HistogramFigure.Draw(new RunPlan(SpecReader.Read(varied)).Compute(1), "thrust");

        Assert.Equal(
            (await Lines($"{{{Fields}}}", HistogramFormat.Csv)).Select(line => line.Split(',')[..14]),
            rows.Select(row => row[..14])
        );
        static bool IsNoSpec(string line) => !line.StartsWith("Spec: ", StringComparison.Ordinal);
        Assert.Equal(plainYoda.Where(IsNoSpec), yoda.Take(plainYoda.Length).Where(IsNoSpec));
        Assert.Equal(
            ((int[])[5, 14, 16]).Select(column =>
                Math.Round(rows.Skip(1).Sum(row => double.Parse(row[column])) / 2000, 9)
            ),
            yoda.Where(line => line.StartsWith("Total", StringComparison.Ordinal))
                .Where((_, block) => block % 2 == 0)
                .Select(line => Math.Round(double.Parse(line.Split('\t')[2]), 9))
        );
        Assert.Contains("Path: /JetRecoil/jet-recoil/alphaS0.118/thrust[MUR2_MUF1]", yoda);
        Assert.Contains("fill-opacity=\"0.2", System.Text.Encoding.UTF8.GetString(figure.ToSvg()));
    }

    /// <summary>It runs the query that the manual prints.</summary>
    [Fact]
    public async Task DuckDB_recomputes_sigma_from_the_Parquet_file()
    {
        string node = Needs.Program("node"),
            script = Repository.PathOf("tests/Service.Tests/Readers/query-duckdb.mjs");
        Needs.That(
            Directory.Exists(Repository.PathOf("tests/Service.Tests/Readers/node_modules")),
            "DuckDB is not installed: npm ci --prefix tests/Service.Tests/Readers"
        );
        await scratch.RunAsync(
            0,
            "run",
            scratch.Write("spec.yaml", "{observables: [y23, thrust, slice], alphaS: [0.005, 0.01], events: 2000}"),
            "--out",
            "results"
        );
        string query = Regex
            .Match(File.ReadAllText(Repository.PathOf("docs/results.md")), "```sql\n(.*?)```", RegexOptions.Singleline)
            .Groups[1]
            .Value;

        JsonArray rows = JsonNode
            .Parse((await scratch.StartProgram(node, script, query).ExitsWithAsync(0)).Output)!
            .AsArray();

        JsonArray points = JsonNode.Parse(File.ReadAllText(scratch["results/summary.json"]))!["points"]!.AsArray();
        Assert.Equal(6, rows.Count);
        Assert.All(rows, row =>
        {
            JsonNode point = points.Single(point =>
                JsonNode.DeepEquals(point!["observable"], row!["observable"])
                && (double)point["alphaS"]! == (double)row["alpha_s"]!
            )!;
            Assert.Equal(1, (double)row!["sigma"]! / (double)point["showerValue"]!, 1e-12);
            Assert.Equal(1, (double)row["error"]! / (double)point["showerError"]!, 1e-10);
        });
    }

    [Fact]
    public async Task Init_writes_an_example_that_validates_from_standard_input_in_UTF_16()
    {
        await scratch.RunAsync(0, "init");
        await scratch.RunAsync(2, "init");
        Assert.Contains("Did you mean 'paper-qq'?", (await scratch.RunAsync(2, "init", "papr-qq")).Errors);
        Child validate = scratch.Start("validate", "-");
        using (var input = new StreamWriter(validate.Input, System.Text.Encoding.Unicode))
        {
            input.Write(File.ReadAllText(scratch["quick.yaml"]));
        }

        await validate.ExitsWithAsync(0);

        Assert.Equal(
            File.ReadAllText(Repository.PathOf("examples/quick.yaml")),
            File.ReadAllText(scratch["quick.yaml"])
        );
        Assert.Matches(@"panlocal/beta=0/alphaS=0.0015 +800000 (?s:.*)10 points", validate.Output);
    }

    [Fact]
    [Long]
    public async Task The_example_project_passes_its_own_scheme_and_fails_the_control()
    {
        Child example = await scratch
            .StartProgram("dotnet", Path.Combine(AppContext.BaseDirectory, "OwnIdea.dll"))
            .ExitsWithAsync(0);

        // A tension is no evidence against a scheme, so the test asks only for under 4σ.
        Assert.Matches(@"^(leaf-owner: .*, (Consistent|Tension)\npanlocal: .*, Inconsistent\n?){2}$", example.Output);
    }

    public void Dispose() => scratch.Dispose();
}
