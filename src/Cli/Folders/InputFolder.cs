namespace JetRecoil.Cli;

/// <summary>
/// A result folder that a user named, which any release may have written. Files get copied between folders, so each
/// that is used must be of the same results as the summary.
/// </summary>
internal sealed class InputFolder(string path)
{
    private readonly FolderFiles files = FolderFiles.At(path);

    public bool HoldsRun => FolderFiles.Marks.Any(files.Has);

    /// <summary>Null if there is none.</summary>
    /// <exception cref="InvalidDataException">It is damaged, or of a later release.</exception>
    public RunLedger? State => field ??= files.Has(FolderState.Name) ? FolderState.Read(files) : null;

    /// <summary>Of each JSON file that says it. One that cannot be read matters only to those who need it.</summary>
    private (string File, Provenance Run)[] Claims =>
        field ??=
        [
            .. from file in (string[])[ResultFolder.SummaryFile, PointsFile.Name, FixedOrderFile.FileName]
            where files.Has(file)
            let run = Provenance.In(files.Json(file), file)
            where run is not null
            select (file, run),
        ];

    /// <summary>What a reader refuses is the user's input.</summary>
    public static T Checked<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException(error.Message);
        }
    }

    public bool Has(string file) => files.Has(file);

    /// <summary>A job's part has none, and nor has a run that was killed, so theirs is made from their sums.</summary>
    public RunSummary Summary()
    {
        if (!files.Has(ResultFolder.SummaryFile))
        {
            return Results().Summarise();
        }

        RunSummary summary = Checked(() => SummaryReader.Read(files.Json(ResultFolder.SummaryFile)));
        foreach ((string file, Provenance run) in Claims)
        {
            RequireNone(run.DifferencesFrom(Provenance.Of(summary)), file);
        }

        return summary;
    }

    /// <summary>The exact sums. The state has them in a folder from before points.json, and newer ones if that is partial.</summary>
    public RunResults Results()
    {
        RunSummary? summary = files.Has(ResultFolder.SummaryFile) ? Summary() : null;
        RunResults? points = files.Has(PointsFile.Name)
            ? Checked(() => PointsFile.Read(files.Json(PointsFile.Name)))
            : null;
        if (points is not { Complete: true } && Checked(() => State) is { } state)
        {
            RequireOneRun();
            RunResults stored = state.Snapshot().ToResults(Catalogue.BuiltIn);
            RequireEvents(summary, CountsOf(stored), FolderState.Name, mayHaveMore: true);
            return stored;
        }

        RequireEvents(summary, CountsOf(points ?? throw LacksPoints(summary)), PointsFile.Name);
        return points;
    }

    public async Task<Comparand> ComparandAsync()
    {
        if (!files.Has(ResultFolder.SummaryFile))
        {
            return Comparand.Of(Results());
        }

        RunSummary summary = Summary();
        string file = HistogramFormat.Parquet.FileName();
        if (Provenance.Of(summary).Spec.Kind == RunKind.FixedOrder || files.IsLoneFile)
        {
            return new Comparand(summary, []);
        }

        BinTable table = files.Has(file)
            ? await BinTable.ReadAsync(files.Read(file), files.NameOf(file))
            : throw new BadInputException($"{path} has no {file}, which the histograms are read from.");
        RequireNone(table.Run?.DifferencesFrom(Provenance.Of(summary)) ?? [], file);
        RequireEvents(summary, table.Rows.Select(row => ((row.Shower, row.Observable, row.AlphaS), row.Events)), file);
        return new Comparand(summary, table.Rows);
    }

    /// <summary>The files may be of different stages of the run, as they are if it was killed while it grew.</summary>
    public void RequireOneRun()
    {
        (string File, RunSpec Spec)[] specs =
        [
            .. Claims.Select(claim => (claim.File, claim.Run.Spec)),
            .. State is null ? [] : ((string, RunSpec)[])[(FolderState.Name, State.Spec)],
        ];
        foreach ((string file, RunSpec spec) in specs.Skip(1))
        {
            (string first, RunSpec its) = specs[0];
            if (SpecGrowth.Obstacle(its, spec) is not null && SpecGrowth.Obstacle(spec, its) is not null)
            {
                RequireNone(SpecDifference.Between(spec, its).Select(difference => $"{difference}"), file, first);
            }
        }
    }

    private static IEnumerable<((string, string, double), long)> CountsOf(RunResults results) =>
        results.Histograms.Select(one => ((one.Layout.Shower, one.Layout.Observable, one.Layout.AlphaS), one.Events));

    /// <summary>Two stages of a run can have one spec, and so can two sums.</summary>
    private void RequireEvents(
        RunSummary? summary,
        IEnumerable<((string, string, double) Point, long Events)> counts,
        string file,
        bool mayHaveMore = false
    )
    {
        ILookup<(string, string, double), long> held = counts.Distinct().ToLookup(one => one.Point, one => one.Events);
        IEnumerable<string> differences =
            from told in summary?.EventCounts() ?? []
            where !held[told.Point].Any(events => events == told.Events || (mayHaveMore && events > told.Events))
            select $"the events of {told.Point.Observable} ({held[told.Point].FirstOrDefault()} against {told.Events})";
        RequireNone(differences.Take(1), file);
    }

    private void RequireNone(IEnumerable<string> differences, string file, string other = ResultFolder.SummaryFile)
    {
        if (differences.ToArray() is [_, ..] some)
        {
            throw new BadInputException(
                $"{files.NameOf(file)} does not belong with {files.NameOf(other)}: "
                    + $"they differ in {string.Join(", ", some)}. "
                    + "One is from another folder, or is left over from earlier results. "
                    + "Put back the right one, or move the wrong one away and repeat the command that wrote the folder."
            );
        }
    }

    private BadInputException LacksPoints(RunSummary? summary) =>
        new(
            summary is null ? $"{path} has no {ResultFolder.SummaryFile}. Name the --out folder of a run."
            : Provenance.Of(summary).Spec.Kind == RunKind.FixedOrder ? RunMerger.NoSums(path).Message
            : files.IsLoneFile ? $"{path} is a summary, which lacks the exact sums. Name its folder."
            : $"{path} has no {PointsFile.Name}. Put it back, or fetch or run it again."
        );
}
