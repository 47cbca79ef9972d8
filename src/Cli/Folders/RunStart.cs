namespace JetRecoil.Cli;

/// <summary>Where <c>run</c> begins in its folder. It is found before any worker starts, so that a refusal changes nothing.</summary>
/// <param name="Spec">As it goes on from the folder's.</param>
/// <param name="FromPoints">The state to begin with, if the folder's points.json has more than any state beside it.</param>
/// <param name="Warnings">What is computed although the user may think it done.</param>
internal sealed record RunStart(RunSpec Spec, RunLedger? FromPoints, string[] Warnings)
{
    public bool HasNothingToDo => FromPoints is { IsActive: false } run && run.SpecJson == Spec.ToJson();

    public static RunStart In(OutputFolder folder, RunSpec spec, bool extend)
    {
        InputFolder? held = Directory.Exists(folder.Location) ? new(folder.Location) : null;
        RunLedger? state = StateOf(held);
        held?.RequireOneRun();
        folder.Prepare(spec, extend);
        if (held is not { HoldsRun: true })
        {
            return new(spec, null, extend ? [$"{folder.Location} holds no run to extend, so a new one begins."] : []);
        }

        RunLedger? adopted = PointsAhead(held, state) is { } ahead
            ? InputFolder.Checked(() => RunLedger.Adopt(ahead, DateTimeOffset.UtcNow))
            : null;
        if ((adopted ?? state) is not { } stored)
        {
            return new(spec, null, [AllAgain(held.Summary(), folder.Location)]);
        }

        spec = spec.Following(stored.Spec);
        string[] behind = adopted is null ? Behind(folder, stored) : [];
        string? physics = PhysicsVersion.Current.Obstacle(stored.Physics);
        if (stored.Spec.ToJson() == spec.ToJson())
        {
            return physics is null || stored.State == RunState.Completed
                ? new(spec, adopted, behind)
                : throw new BadInputException($"The run in {folder.Location} cannot be resumed. {physics}");
        }

        RunPlan plan = extend ? RunPlan.Of(spec) : throw folder.Used(stored.Spec, spec);
        return (physics ?? stored.ExtensionObstacle(plan)) is { } obstacle
            ? throw new BadInputException($"The run in {folder.Location} cannot be extended: {obstacle}")
            : new(spec, adopted, [.. behind, .. SomeAgain(stored.PointsRepeatedBy(plan), plan.Points.Count)]);
    }

    private static RunLedger? StateOf(InputFolder? held)
    {
        try
        {
            return held?.State;
        }
        catch (InvalidDataException error)
        {
            string advice = held!.Has(PointsFile.Name)
                ? $" To go on from {PointsFile.Name} instead, move '{FolderState.Folder}' away."
                : "";
            throw new ServiceException(Fault.Damaged, error.Message + advice);
        }
    }

    private static RunResults? PointsAhead(InputFolder held, RunLedger? state)
    {
        try
        {
            RunResults? results = held.Has(PointsFile.Name) ? held.Results() : null;
            return results is null || state?.IsBehind(results) is false ? null : results;
        }
        catch (BadInputException) when (state is not null)
        {
            // A kill can leave the result files half written. The state writes them anew.
            return null;
        }
    }

    private static string AllAgain(RunSummary held, string folder)
    {
        string reason =
            held.Partial
                ? "these partial results do not say which events they lack. "
                    + "On a gateway, 'jetrecoil extend' would keep them"
            : Provenance.Of(held).Spec.Kind == RunKind.FixedOrder ? $"a fixed-order run has no {PointsFile.Name}"
            : $"it has no {PointsFile.Name} either";
        return $"All that {folder} holds, {Terminal.Duration(held.CpuSeconds)} of CPU time, is computed again. "
            + $"It has no '{FolderState.Folder}' to go on from, and {reason}.";
    }

    private static string[] Behind(OutputFolder folder, RunLedger state) =>
        folder.HoldsMoreThan(state.Snapshot().ToResults(Catalogue.BuiltIn).Decoded().Summarise())
            ? [$"{folder.StatePath} has fewer events than the results beside it, so some are computed again."]
            : [];

    private static string[] SomeAgain(int repeated, int all) =>
        repeated == 0
            ? []
            : [$"The events of {repeated} of the {all} points are computed again, to measure the new observables."];
}
