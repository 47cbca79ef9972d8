using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using JetRecoil.Cli;

namespace JetRecoil.Tests;

/// <summary>Folders that have been zipped, been through git, or had files copied into them.</summary>
public sealed class ResultFolderTests : IDisposable
{
    private const string Pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n";

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("301fccc/distributions", "")]
    [InlineData("301fccc/limit", "my runs/a/")]
    [InlineData("format-1/scan", "a\\")]
    public async Task A_zip_file_is_read_as_its_folder(string fixture, string prefix)
    {
        string folder = Fixtures.PathOf(fixture);
        await using (ZipArchive zip = await ZipFile.OpenAsync(scratch["r.zip"], ZipArchiveMode.Create))
        {
            foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            {
                await zip.CreateEntryFromFileAsync(file, prefix + Path.GetRelativePath(folder, file));
            }

            zip.CreateEntry("__MACOSX/a/summary.json");
        }

        await AssertSameAsync(folder, scratch["r.zip"]);
    }

    [Fact]
    public void Any_other_file_is_told_what_it_is()
    {
        string released = Fixtures.PathOf("301fccc");
        TarFile.CreateFromDirectory($"{released}/merged", scratch["r.tar"], includeBaseDirectory: true);
        using (var gzip = new GZipStream(File.Create(scratch["r.tar.gz"]), CompressionLevel.Fastest))
        {
            gzip.Write(File.ReadAllBytes(scratch["r.tar"]));
        }

        ZipFile.CreateFromDirectory($"{released}/merged", scratch["r.zip"], CompressionLevel.NoCompression, false);
        ZipFile.CreateFromDirectory($"{released}/merged/tables", scratch["tables.zip"]);
        ZipFile.CreateFromDirectory(Fixtures.PathOf("format-1"), scratch["many.zip"]);
        byte[] zip = File.ReadAllBytes(scratch["r.zip"]);
        File.WriteAllBytes(scratch["cut.zip"], zip[..^100]);
        zip[zip.AsSpan().IndexOf("\"mean\": 0.0"u8) + 10] ^= 1;
        File.WriteAllBytes(scratch["flipped.zip"], zip);
        (string Path, string What)[] files =
        [
            (scratch["r.tar"], "a tar archive"),
            (scratch["r.tar.gz"], "gzip"),
            (scratch["cut.zip"], "cut short"),
            (scratch["flipped.zip"], "wrong checksum"),
            (scratch["tables.zip"], "no summary.json"),
            (scratch["many.zip"], "4 result folders"),
            (scratch.Write("d.yaml", "kind: limit"), "It is a spec"),
            (scratch.Write("nothing", ""), "It is empty"),
            (scratch.Write("cut.json", "{\"formatVersion\": 1, \"sp"), "damaged"),
            ($"{released}/merged/histograms.parquet", "a Parquet table"),
            ($"{released}/fixed-order/fixed-order.json", "It is a fixed-order.json"),
            ($"{released}/comparison/comparison.json", "It is a comparison.json"),
            ($"{released}/comparison/plots/means.png", "a PNG picture"),
            ($"{released}/merged/histograms.csv", "is not a result folder"),
        ];

        Assert.All(files, file => Refuses(() => new InputFolder(file.Path).Summary(), file.Path, file.What));
    }

    /// <summary>Git takes a file for text unless it has a zero byte. Editors add the rest.</summary>
    [Theory]
    [InlineData("301fccc/distributions", "", "")]
    [InlineData("format-1/scan", "\uFEFF", "\r\n")]
    public async Task A_folder_with_Windows_line_ends_is_read_and_extends(string fixture, string start, string end)
    {
        string folder = CheckedOut(fixture, start, end);

        var extended = RunStart.In(new OutputFolder(folder), SpecOf(folder) with { Events = 1_000_000 }, extend: true);

        await AssertSameAsync(Fixtures.PathOf(fixture), folder);
        Assert.Equal((null, 0), (extended.FromPoints, extended.Warnings.Length));
    }

    [Fact]
    public void Figures_with_Windows_line_ends_are_still_known_and_damage_is_still_found()
    {
        var folder = new OutputFolder(CheckedOut("301fccc/distributions", "", ""));
        string state = Path.Combine(folder.Location, FolderState.Name);
        File.WriteAllText(state, File.ReadAllText(state).Replace("\"target\":300", "\"target\":301"));

        Assert.True(DrawnFigures.In(folder).IsIntact(folder, "plots/histogram-thrust.svg"));
        Assert.Matches(
            "wrong checksum.*move 'state' away",
            Assert.Throws<ServiceException>(() => RunStart.In(folder, SpecOf(folder.Location), extend: true)).Message
        );
    }

    [Theory]
    [InlineData("summary.json")]
    [InlineData("points.json")]
    [InlineData("histograms.parquet")]
    [InlineData("state/run-9289140b1ac28dbd.state")]
    public async Task A_pointer_of_Git_LFS_is_named_by_those_who_need_the_file(string file)
    {
        string folder = Fixtures.Copy("301fccc/limit", scratch["a"]);
        RunSpec spec = SpecOf(folder);
        scratch.Write($"a/{file}", Pointer);

        Exception? error = await Record.ExceptionAsync(async () =>
        {
            await new InputFolder(folder).ComparandAsync();
            new InputFolder(folder).Results();
            RunStart.In(new OutputFolder(folder), spec, extend: false);
        });

        Assert.Matches($"{file}.* 'git lfs pull'", error?.Message);
        Assert.True(file == "summary.json" || new InputFolder(folder).Summary().Fits.Count > 0);
    }

    [Theory]
    [InlineData("distributions/histograms.parquet", "merged", "seed (1 against 2)")]
    [InlineData("distributions/summary.json", "merged", "seed (2 against 1)")]
    [InlineData("distributions/points.json", "merged", "seed (1 against 2)")]
    [InlineData("fixed-order/fixed-order.json", "limit", "kind (fixed-order against limit)")]
    public async Task A_file_from_another_folder_is_refused_by_name(string source, string target, string difference)
    {
        string file = Path.Combine(Fixtures.Copy($"301fccc/{target}", scratch["b"]), Path.GetFileName(source));
        File.Copy(Fixtures.PathOf($"301fccc/{source}"), file, overwrite: true);

        var error = await Assert.ThrowsAsync<BadInputException>(new InputFolder(scratch["b"]).ComparandAsync);

        Assert.All([file, difference], part => Assert.Contains(part, error.Message));
        if (file.EndsWith(".json", StringComparison.Ordinal))
        {
            Refuses(() => new InputFolder(scratch["b"]).Results(), file);
            Refuses(() => RunStart.In(new OutputFolder(scratch["b"]), SpecOf(scratch["b"]), extend: true), file);
        }
    }

    /// <summary>Nothing but the number of events tells these two stages of a run apart.</summary>
    [Theory]
    [InlineData("histograms.parquet")]
    [InlineData("points.json")]
    public async Task A_file_of_an_earlier_stage_is_refused_by_name(string file)
    {
        const string Spec = "{kind: limit, observables: [y23, slice, dpsi12], spin: true, events: 40}";
        RunResults later = Undisturbed.Results(Spec) with { Complete = false };
        RunResults early = later with { Points = Undisturbed.Results(Spec.Replace("40", "30")).Points };
        await Saved.DataAsync(scratch["early"], early);
        await Saved.DataAsync(scratch["b"], later);
        async Task ReadAsync()
        {
            await new InputFolder(scratch["b"]).ComparandAsync();
            new InputFolder(scratch["b"]).Results();
        }

        await ReadAsync();
        File.Copy(scratch[$"early/{file}"], scratch[$"b/{file}"], overwrite: true);

        Assert.Matches(
            $@"{file} does not belong .* the events of y23 \(30 against 40\)",
            (await Assert.ThrowsAsync<BadInputException>(ReadAsync)).Message
        );
    }

    [Fact]
    public void Another_runs_state_is_refused_by_name()
    {
        string folder = Fixtures.Copy("format-1/distributions", scratch["b"]);
        string state = Path.Combine(folder, FolderState.Name);
        File.Copy(Fixtures.PathOf($"301fccc/distributions/{FolderState.Name}"), state, overwrite: true);

        Refuses(() => new InputFolder(folder).Results(), state);
        Refuses(() => RunStart.In(new OutputFolder(folder), SpecOf(folder), extend: true), state);
    }

    public void Dispose() => scratch.Dispose();

    private static RunSpec SpecOf(string folder) => Provenance.Of(Written.Summary($"{folder}/summary.json")).Spec;

    private static void Refuses(Func<object> read, params string[] words)
    {
        string message = Assert.Throws<BadInputException>(read).Message;
        Assert.All(words, word => Assert.Contains(word, message));
    }

    private static async Task AssertSameAsync(string original, string copy)
    {
        static async Task<string> AllAsync(InputFolder folder) =>
            Encoding.UTF8.GetString(folder.Summary().ToUtf8())
            + string.Concat(folder.Results().Points.Select(point => CheckedPoint.Of(point).Sha256))
            + string.Join(' ', (await folder.ComparandAsync()).Bins.Select(bin => bin.SumW));

        Assert.Equal(await AllAsync(new InputFolder(original)), await AllAsync(new InputFolder(copy)));
    }

    private string CheckedOut(string fixture, string start, string end)
    {
        string folder = Fixtures.Copy(fixture, scratch["clone"]);
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            if (!File.ReadAllBytes(file).Contains((byte)0))
            {
                File.WriteAllText(file, start + File.ReadAllText(file).Replace("\n", "\r\n") + end);
            }
        }

        return folder;
    }
}
