using System.Text.Json;
using System.Text.Json.Nodes;

namespace JetRecoil.Cli;

/// <summary>A folder that a command writes to. New results take the place of stored ones only if nothing is lost.</summary>
internal sealed class OutputFolder(string path)
{
    public string Location { get; } = path;

    public string StatePath => Path.Combine(Location, FolderState.Folder);

    private bool HasState => Holds(FolderState.Name);

    /// <summary>Before a run starts. One that goes on from the folder's sums keeps its events, whatever its goal.</summary>
    public void Prepare(RunSpec spec, bool mayExtend)
    {
        RunSummary? stored = SingleRun();
        if (HeldSpec(stored) is { } before)
        {
            spec = spec.Following(before);
            bool keepsEvents = HasState || (Holds(PointsFile.Name) && stored is { Partial: false });
            RequireSameRun(before, spec, mayExtend && (keepsEvents || !SpecGrowth.AsksForLess(before, spec)));
        }

        Create();
    }

    public void PrepareForFetch(RunSummary fetched)
    {
        RunSummary? stored = SingleRun();
        if (HeldSpec(stored) is { } before)
        {
            RequireSameRun(before, SpecOf(fetched).Following(before), mayGrow: true);
        }

        RefuseIf(fetched.Partial && stored is { Partial: false }, "complete results, which partial ones will not replace");
        RefuseIf(stored is not null && HasMore(stored, fetched), "results with more events");
        Create();
    }

    /// <summary>A sum replaces only a sum that it includes.</summary>
    public void PrepareForSum(RunSummary sum)
    {
        RunSummary? stored = Stored();
        RefuseIf(HasState || stored is { Seeds: null }, "a run of its own");
        RefuseIf(
            stored is not null
                && (
                    stored.Seeds!.Except(sum.Seeds!).Any()
                    || SpecGrowth.Obstacle(SpecOf(stored), SpecOf(sum) with { Seed = SpecOf(stored).Seed }) is not null
                    || HasMoreEvents(stored, sum)
                ),
            "merged results that this sum does not include"
        );
        Create();
    }

    /// <summary>A comparison replaces only one of the same runs, which may have grown since.</summary>
    public void PrepareForComparison(RunComparison both)
    {
        RefuseIf(FolderFiles.Marks.Any(Holds), "a run's results");
        RefuseIf(Holds(RunComparison.FileName) && !HoldsEarlier(both), "a comparison of other runs");
        Create();
    }

    /// <summary>For the folder's own run. Its state holds all that it had before, but the folder's results may have been fetched.</summary>
    public bool HoldsMoreThan(RunSummary own) =>
        Stored() is { } stored
        && (HasMore(stored, own) || (own.Partial && !stored.Partial && HaveOneSpec(stored, own)));

    public bool Holds(string file) => File.Exists(Path.Combine(Location, file));

    public BadInputException Used(RunSpec stored, RunSpec wanted)
    {
        string differing = string.Join(", ", SpecDifference.Between(stored, wanted).Select(one => one.Field));
        string advice =
            !HasState && !Holds(PointsFile.Name) ? "."
            : SpecGrowth.Obstacle(stored, wanted) is { } obstacle ? $". It cannot be extended: {obstacle}"
            : ", or go on from its events with 'run --extend'.";
        return new BadInputException(
            $"The folder {Location} holds a run of a different spec; they differ in {differing}. Choose another --out{advice}"
        );
    }

    public Task WriteAsync(string relativePath, Func<Stream, Task> write)
    {
        string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Location)),
            file = Path.GetFullPath(relativePath, root);
        if (
            Path.GetRelativePath(root, file) is var inside
            && (inside.StartsWith("..", StringComparison.Ordinal) || Path.IsPathRooted(inside))
        )
        {
            throw new IOException($"The result file {SpecProblem.Quote(relativePath)} would lie outside {Location}.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        return DurableFile.WriteAsync(file, write);
    }

    private static RunSpec SpecOf(RunSummary summary) => Provenance.Of(summary).Spec;

    private static bool HaveOneSpec(RunSummary one, RunSummary other) => SpecOf(one).ToJson() == SpecOf(other).ToJson();

    /// <summary>A complete run of the same spec is as good, even if another release divides its events otherwise.</summary>
    private static bool HasMore(RunSummary stored, RunSummary other) =>
        (other.Partial || !HaveOneSpec(stored, other)) && HasMoreEvents(stored, other);

    private static bool HasMoreEvents(RunSummary stored, RunSummary other)
    {
        static ILookup<(string, string, double), long> Events(RunSummary summary) =>
            summary.EventCounts().ToLookup(count => count.Point, count => count.Events);
        var others = Events(other);
        return Events(stored).Any(point => point.Sum() > others[point.Key].Sum());
    }

    private void RequireSameRun(RunSpec stored, RunSpec wanted, bool mayGrow)
    {
        if (stored.ToJson() != wanted.ToJson() && !(mayGrow && SpecGrowth.Obstacle(stored, wanted) is null))
        {
            throw Used(stored, wanted);
        }
    }

    private void Create() => CommonOptions.AtUsersPath(Location, () => Directory.CreateDirectory(Location));

    private void RefuseIf(bool holds, string what)
    {
        if (holds)
        {
            throw new BadInputException($"The folder {Location} holds {what}. Choose another --out.");
        }
    }

    private RunSummary? SingleRun()
    {
        RunSummary? stored = Stored();
        RefuseIf(stored?.Seeds is not null, "merged results");
        return stored;
    }

    private RunSpec? HeldSpec(RunSummary? stored) => stored is null ? StateSpec() : SpecOf(stored);

    /// <summary>A killed run leaves only its state. A damaged one names no run, and new results do not overwrite it.</summary>
    private RunSpec? StateSpec()
    {
        try
        {
            return HasState ? FolderState.Read(FolderFiles.At(Location)).Spec : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private RunSummary? Stored()
    {
        RefuseIf(Holds(RunComparison.FileName), "a comparison");
        try
        {
            JsonFile Json(string file) => FolderFiles.At(Location).Json(file);
            return Holds(ResultFolder.SummaryFile) ? SummaryReader.Read(Json(ResultFolder.SummaryFile))
                : Holds(PointsFile.Name) ? PointsFile.Read(Json(PointsFile.Name)).Summarise()
                : null;
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException(
                $"{error.Message} It will not be overwritten: move it away, or choose another --out."
            );
        }
    }

    private bool HoldsEarlier(RunComparison both)
    {
        static bool Precedes(JsonNode? stored, ComparedRun run) =>
            stored?["spec"]?.Deserialize<RunSpec>(JsonFormat.Strict) is { } spec
            && SpecGrowth.Obstacle(spec, run.Run.Spec) is null;
        try
        {
            var stored = JsonNode.Parse(File.ReadAllText(Path.Combine(Location, RunComparison.FileName)));
            return Precedes(stored?["a"], both.A) && Precedes(stored?["b"], both.B);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return false;
        }
    }
}
