using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Parquet.Serialization;

namespace JetRecoil.Tests;

public sealed class FormatTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public async Task HepMC3_reads_the_events_and_they_are_those_of_the_run()
    {
        string compiler = Needs.Program("g++");
        Needs.That(
            File.Exists("/usr/include/HepMC3/ReaderAscii.h"),
            "The HepMC3 headers (libhepmc3-dev) are not installed."
        );
        await scratch
            .StartProgram(
                compiler,
                Repository.PathOf("tests/Service.Tests/Readers/read-hepmc.cc"),
                "-lHepMC3",
                "-o",
                "read-hepmc"
            )
            .ExitsWithAsync(0);
        foreach ((string process, double cosSquared) in new[] { ("qq", 0.4), ("gg", 1.0 / 3) })
        {
            string spec = $"{{kind: distributions, process: {process}, observables: partons, events: 8000}}";
            await scratch.RunAsync(0, "events", scratch.Write("spec.yaml", spec), "--out", "events.hepmc");

            Child reader = await scratch.StartProgram(scratch["read-hepmc"], "events.hepmc").ExitsWithAsync(0);

            double[] found = [.. reader.Output.Split(' ').Select(double.Parse)];
            Assert.Equal((8000, ""), ((int)found[0], reader.Errors));
            Assert.Equal(new RunPlan(SpecReader.Read(spec)).Compute(1).Summarise().Means[0].Mean, found[1], 1e-9);

            // Four σ, where cos²θ has a spread of 0.31. Recoil turns the hardest parton, which dilutes the Born distribution.
            Assert.Equal(
                1.0 / 3 + (cosSquared - 1.0 / 3) * AlignmentOfHardest(spec),
                found[2],
                4 * 0.31 / Math.Sqrt(8000)
            );
        }
    }

    [Fact]
    public async Task Events_replay_from_any_number_and_compress_by_extension()
    {
        string spec = scratch.Write("spec.yaml", "{kind: distributions, showers: [jet-recoil, panlocal], events: 20}");
        Assert.Contains("--shower", (await scratch.RunAsync(2, "events", spec, "--out", "-")).Errors);

        Child all = await scratch.RunAsync(0, "events", spec, "--shower", "panlocal", "--out", "-");
        await scratch.RunAsync(
            0,
            "events",
            spec,
            "--shower",
            "panlocal",
            "--first",
            "15",
            "--count",
            "5",
            "--out",
            "tail.hepmc.gz"
        );

        using var unzipped = new StreamReader(
            new GZipStream(File.OpenRead(scratch["tail.hepmc.gz"]), CompressionMode.Decompress)
        );
        string tail = unzipped.ReadToEnd().Trim();
        Assert.Equal(
            all.Output[all.Output.IndexOf("\nE 15 ", StringComparison.Ordinal)..],
            tail[tail.IndexOf("\nE ", StringComparison.Ordinal)..]
        );
    }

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
            .. yoda.Split('\n')
                .Where(line =>
                    line.StartsWith("-8", StringComparison.Ordinal) || line.StartsWith("-9", StringComparison.Ordinal)
                )
                .Select(line => line.Split('\t').Select(double.Parse).ToArray()),
        ];

        Assert.Equal(
            "shower,observable,alpha_s,bin_low,bin_high,sum_w,sum_w2,entries,events,ln_scale,is_probability,eta_low,eta_high,lambda"
                + ",sum_w_mur_half,sum_w2_mur_half,sum_w_mur_double,sum_w2_mur_double",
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
    public async Task The_example_project_passes_its_own_scheme_and_fails_the_control()
    {
        Child example = await scratch
            .StartProgram("dotnet", Path.Combine(AppContext.BaseDirectory, "OwnIdea.dll"))
            .ExitsWithAsync(0);

        // A tension is no evidence against a scheme, so the test asks only for under 4σ.
        Assert.Matches(@"^(leaf-owner: .*, (Consistent|Tension)\npanlocal: .*, Inconsistent\n?){2}$", example.Output);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>⟨P₂(cos α)⟩, where α is the angle between a run's hardest parton and the Born axis.</summary>
    private static double AlignmentOfHardest(string spec)
    {
        var plan = new RunPlan(SpecReader.Read(spec));
        var point = (ShowerPoint)plan.Points.Single();
        EventSampler sampler = point.CreateSampler();
        return Enumerable
            .Range(0, (int)plan.Spec.Events!)
            .Average(number =>
            {
                Shower.RandomSource random = point.RandomFor(number);
                sampler.Generate(ref random);
                int hardest = Enumerable.Range(0, sampler.Event.Count).MaxBy(sampler.Event.Energy);
                return 1.5 * Math.Pow(sampler.Event.Direction(hardest).Z, 2) - 0.5;
            });
    }
}
