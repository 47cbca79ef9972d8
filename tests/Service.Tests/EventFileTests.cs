using System.Text.RegularExpressions;
using JetRecoil.Cli;

namespace JetRecoil.Tests;

public sealed class EventFileTests : IDisposable
{
    private const string Endless = "1e12";

    private readonly Scratch scratch = new();
    private readonly string spec;

    public EventFileTests() => spec = scratch.Write("d.yaml", "{kind: distributions, events: 20, variations: true}");

    /// <summary>At the peak the hadronic Born cross section is about 40 nb.</summary>
    [Fact]
    [Long]
    public async Task HepMC3_reads_both_formats_and_the_events_are_those_of_the_run()
    {
        Needs.That(File.Exists("/usr/include/HepMC3/LHEF.h"), "The HepMC3 headers (libhepmc3-dev) are not installed.");
        string source = Repository.PathOf("tests/Service.Tests/Readers/read-events.cc");
        await scratch.StartProgram(Needs.Program("g++"), source, "-lHepMC3", "-o", "read").ExitsWithAsync(0);
        async Task<double[]> ReadAsync(string file)
        {
            Child reader = await scratch.StartProgram(scratch["read"], file).ExitsWithAsync(0);
            Assert.Equal("", reader.Errors);
            return [.. reader.Output.Split(' ').Select(double.Parse)];
        }

        foreach (
            (string process, string file) in new[]
            {
                ("qq", "q.hepmc"),
                ("gg", "g.hepmc"),
                ("qq", "q.lhe"),
                ("gg", "g.lhe"),
            }
        )
        {
            string fields =
                $"{{kind: distributions, process: {process}, observables: partons, variations: true, events: 8000}}";
            await scratch.RunAsync(0, "events", scratch.Write("spec.yaml", fields), "--out", file);

            double[] found = await ReadAsync(file);

            Histogram partons = new RunPlan(SpecReader.Read(fields)).Compute(1).Histograms.Single();
            Assert.Equal(8000, found[0]);
            Assert.Equal(1, found[1] / (process == "qq" ? 40_000 : 1), 0.02);
            Assert.Equal(partons.Mean.Value, found[2], 1e-9);
            Assert.Equal(partons.Variations.Last().Histogram.Mean.Value, found[4], 1e-9);

            // Four σ, where cos²θ has a spread of 0.31. Recoil turns the hardest parton, which dilutes the Born distribution.
            double anisotropy = process == "qq" ? (0.4 - 1.0 / 3) * AlignmentOfHardest(fields) : 0;
            Assert.Equal(1.0 / 3 + anisotropy, found[3], 4 * 0.31 / Math.Sqrt(8000));
        }

        await ShellAsync(
            0,
            "for f in 0 100 200; do jetrecoil events d.yaml --first $f --count 100 --out -; done > all.hepmc"
        );
        Assert.Equal(Enumerable.Range(0, 300), Numbers(File.ReadAllText(scratch["all.hepmc"])));
        Assert.Equal(300, (await ReadAsync("all.hepmc"))[0]);
        Assert.Contains("\nBeams:LHEF = q.lhe\n", File.ReadAllText(scratch["q.cmnd"]));
    }

    [Fact]
    public async Task Events_replay_from_any_number_and_compress_by_extension()
    {
        scratch.Write("d.yaml", "{kind: distributions, showers: [jet-recoil, panlocal], events: 20}");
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
            "e.hepmc.zst"
        );

        using var unpacked = new StreamReader(new ZstdSharp.DecompressionStream(File.OpenRead(scratch["e.hepmc.zst"])));
        string tail = unpacked.ReadToEnd().Trim();
        Assert.Equal(
            all.Output[all.Output.IndexOf("\nE 15 ", StringComparison.Ordinal)..],
            tail[tail.IndexOf("\nE ", StringComparison.Ordinal)..]
        );
    }

    [Theory]
    [InlineData("events d.yaml --out d.yaml", "it is the spec")]
    [InlineData("events - --out link < d.yaml", "it is the spec")]
    [InlineData("events d.yaml --out e.hepmc.xz", "does not write .xz files")]
    [InlineData("events d.yaml --format hepmc --out e.lhe", "contradicts --format hepmc")]
    [InlineData("events d.yaml --out missing/e.lhe", "Cannot write to missing/")]
    [InlineData("events d.yaml --set process=higgs --out e.lhe", "sqrtS: is needed for an event file")]
    [InlineData("run d.yaml --out root://host//path", "--out is a URL")]
    [InlineData("serve --data s3://bucket", "--data is a URL")]
    public async Task A_bad_output_exits_2_and_changes_nothing(string arguments, string cause)
    {
        string before = File.ReadAllText(spec);
        File.CreateSymbolicLink(scratch["link"], spec);

        Assert.Contains(cause, (await ShellAsync(2, $"jetrecoil {arguments}")).Errors);

        Assert.Equal(before, File.ReadAllText(spec));
        Assert.Equal(["d.yaml", "link"], Files());
    }

    [Theory]
    [InlineData("e.root", null, "does not write .root files")]
    [InlineData("e.ROOT.gz", "lhe", "does not write .root.gz files")]
    [InlineData("e.hepmc2", null, "does not write .hepmc2 files")]
    [InlineData("e.lhe.h5", null, "does not write .h5 files")]
    [InlineData("e.parquet", "hepmc", "does not write .parquet files")]
    [InlineData("e.cmnd", "lhe", "does not write .cmnd files")]
    [InlineData("e.hepmc.gz.zst", null, "does not write .gz.zst files")]
    [InlineData("e.hepmc3.gz", "lhe", ".hepmc3 contradicts --format lhe")]
    public void A_name_that_promises_something_else_is_refused(string path, string? format, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => EventFileName.Of(path, format)).Message);

    [Theory]
    [InlineData("x.dat.gz", "x")]
    [InlineData("a.root/events", "a.root/events")]
    [InlineData("root.lhe", "root")]
    [InlineData("job.17", "job.17")]
    public void Any_other_name_is_taken_and_gives_the_settings_theirs(string path, string stem) =>
        Assert.Equal(stem, EventFileName.Of(path, "lhe").Stem);

    [Fact]
    public async Task A_Les_Houches_file_of_any_name_gets_settings_and_a_stream_gets_advice()
    {
        Child file = await scratch.RunAsync(0, "events", spec, "--format", "lhe", "--out", "x.dat");
        Child stream = await scratch.RunAsync(0, "events", spec, "--format", "lhe", "--out", "-");

        Assert.Contains("settings are in x.cmnd", file.Errors);
        Assert.Contains("\nBeams:LHEF = x.dat\n", File.ReadAllText(scratch["x.cmnd"]));
        Assert.Contains("PartonLevel:FSR = off", stream.Errors);
        Assert.Equal(["d.yaml", "x.cmnd", "x.dat"], Files());
    }

    [Fact]
    public async Task Init_lep_writes_a_driver_beside_the_spec_and_keeps_the_users_files()
    {
        Directory.CreateDirectory(scratch["mine"]);
        string edited = scratch.Write("mine/hadronise.cc", "edited");

        await scratch.RunAsync(0, "init", "lep");
        Child second = await scratch.RunAsync(0, "init", "lep", "--out", "mine/z.yaml");

        Assert.Equal(
            ["compare.py", "d.yaml", "hadronise.cc", "hadronise.cmnd", "lep.yaml", "mine", "tune.cmnd"],
            Files()
        );
        Assert.Contains("jetrecoil events lep.yaml", File.ReadAllText(scratch["hadronise.cc"]));
        Assert.EndsWith(
            File.ReadAllText(Repository.PathOf("examples/pythia/hadronise.cc")),
            File.ReadAllText(scratch["hadronise.cc"])
        );
        Assert.Matches(
            "(?s)LHEF = /dev/stdin\n.*FSR = off\n.*include = tune.cmnd\n",
            File.ReadAllText(scratch["mine/hadronise.cmnd"])
        );
        Assert.Contains("aLund = 1.6\n", File.ReadAllText(scratch["mine/tune.cmnd"]));
        Assert.Contains("matching: four-partons\n", File.ReadAllText(scratch["lep.yaml"]));
        Assert.Equal("edited", File.ReadAllText(edited));
        Assert.Contains("hadronise.cc is there already", second.Errors);
    }

    [Fact]
    public async Task Init_lhc_writes_a_spec_that_runs_with_nothing_installed_and_a_driver_for_protons()
    {
        await scratch.RunAsync(0, "init", "lhc");

        Child events = await scratch.RunAsync(0, "events", "lhc.yaml", "--count", "5", "--out", "z.lhe");

        Assert.Contains("is a toy", events.Errors);
        Assert.Contains("\n2212 2212 6500 6500 ", File.ReadAllText(scratch["z.lhe"]));
        Assert.All(["z.cmnd", "hadronise.cmnd"], file =>
            Assert.Contains("FSRinProcess = off", File.ReadAllText(scratch[file]))
        );
        Assert.Contains("primordialKThard", File.ReadAllText(scratch["tune.cmnd"]));
        Assert.Contains("ATLAS_2019_I1768911", File.ReadAllText(scratch["hadronise.cc"]));
    }

    [Fact]
    [Long]
    public async Task An_earlier_file_is_replaced_only_by_a_whole_one_from_one_writer()
    {
        string file = scratch.Write("e.lhe", "earlier");
        scratch.Write("e.cmnd", "edited");
        Child first = await WritingAsync("e.lhe");

        Child second = await scratch.RunAsync(2, "events", spec, "--out", "e.lhe");
        first.Signal("INT");
        await first.ExitsWithAsync(1);
        string afterStop = File.ReadAllText(file);
        Child third = await scratch.RunAsync(0, "events", spec, "--out", "e.lhe");

        Assert.Contains("another process is writing it", second.Errors);
        Assert.Equal("earlier", afterStop);
        string kept = Regex.Match(first.Errors, @"The new events are in (.*)\.").Groups[1].Value;
        Assert.EndsWith("</event>\n</LesHouchesEvents>\n", File.ReadAllText(kept));
        Assert.Contains("Replaced the earlier", third.Errors);
        Assert.Equal(20, Regex.Count(File.ReadAllText(file), "<event>"));
        Assert.Equal("edited", File.ReadAllText(scratch["e.cmnd"]));
        Assert.Equal(["d.yaml", "e.cmnd", "e.lhe", Path.GetFileName(kept)], Files());
    }

    /// <summary>The runtime's own double mapping of code would not fit under the limit.</summary>
    [Fact]
    [Long]
    public async Task A_write_that_fails_leaves_the_earlier_file_and_no_other()
    {
        string file = scratch.Write("e.hepmc", "earlier");
        scratch.Variables["DOTNET_EnableWriteXorExecute"] = "0";

        Child shell = await ShellAsync(1, "trap '' XFSZ; ulimit -f 10; jetrecoil events d.yaml --out e.hepmc");

        Assert.StartsWith("jetrecoil: The event file is larger", shell.Errors);
        Assert.Equal("earlier", File.ReadAllText(file));
        Assert.Equal(["d.yaml", "e.hepmc"], Files());
    }

    [Fact]
    [Long]
    public async Task A_stopped_command_names_the_first_event_that_its_file_lacks()
    {
        Child writer = await WritingAsync("e.hepmc", "--first", "7");

        writer.Signal("TERM");
        await writer.ExitsWithAsync(1);

        int next = int.Parse(Regex.Match(writer.Errors, @"--first (\d+) --count").Groups[1].Value);
        Assert.Contains($"--count {1_000_000_000_007 - next}.", writer.Errors);
        Assert.Equal(Enumerable.Range(7, next - 7), Numbers(File.ReadAllText(scratch["e.hepmc"])));
    }

    [Fact]
    [Long]
    public async Task A_named_pipe_stays_one_and_a_reader_that_leaves_ends_the_command()
    {
        Child shell = await ShellAsync(
            1,
            $"mkfifo pipe; head -c 1000 pipe & jetrecoil events d.yaml --count {Endless} --format lhe --out pipe; "
                + "status=$?; wait; test -p pipe || exit 9; exit $status"
        );

        Assert.StartsWith("<LesHouchesEvents", shell.Output);
        Assert.Contains("Broken pipe", shell.Errors);
        Assert.Equal(["d.yaml", "pipe"], Files());
    }

    public void Dispose() => scratch.Dispose();

    private static IEnumerable<int> Numbers(string hepMc) =>
        Regex.Matches(hepMc, @"\nE (\d+) ").Select(match => int.Parse(match.Groups[1].Value));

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

    private IEnumerable<string> Files() =>
        Directory
            .GetFileSystemEntries(scratch["."])
            .Select(path => Path.GetFileName(path))
            .Order(StringComparer.Ordinal);

    private Task<Child> ShellAsync(int status, string script) =>
        scratch
            .StartProgram("sh", "-c", $"jetrecoil() {{ dotnet \"$0\" \"$@\"; }}; {script}", Scratch.Executable)
            .ExitsWithAsync(status);

    /// <summary>Returns once some events are on the disk.</summary>
    private async Task<Child> WritingAsync(string file, params string[] flags)
    {
        // A shell starts a background job, such as these tests, with SIGINT ignored, and its children inherit that.
        string[] signals = OperatingSystem.IsLinux() ? ["--default-signal=INT"] : [];
        Child writer = scratch.StartProgram(
            "env",
            [.. signals, "dotnet", Scratch.Executable, "events", spec, "--count", Endless, "--out", file, .. flags]
        );
        await Wait.UntilAsync(
            () => Directory.GetFiles(scratch["."], "*.partial").Any(draft => new FileInfo(draft).Length > 10_000),
            () => $"events. The process said:\n{writer.Errors}"
        );
        return writer;
    }
}
