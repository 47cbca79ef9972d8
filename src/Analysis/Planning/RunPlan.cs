namespace JetRecoil.Analysis;

/// <summary>The points of a run, and how many events each needs. It depends on the spec and on results, never on a clock.</summary>
internal sealed class RunPlan
{
    public RunPlan(RunSpec spec, Catalogue? catalogue = null)
    {
        (Spec, Catalogue) = (spec, catalogue ?? Catalogue.BuiltIn);
        Points =
        [
            .. from scheme in spec.Showers.Select(Catalogue.Scheme)
               from pointClass in ScanClasses.Of(spec, Catalogue)
               from alphaS in pointClass.Couplings
               select new ShowerPoint(spec, scheme, pointClass, alphaS),
        ];
    }

    public RunSpec Spec { get; }

    public Catalogue Catalogue { get; }

    public IReadOnlyList<Point> Points { get; }

    /// <summary>What to do once every event asked for so far is in. The run is over when no target rises.</summary>
    public Round NextRound(IReadOnlyList<PointResult> results)
    {
        long[] targets = [.. results.Select(result => Math.Max(result.Events, Spec.Events!.Value))];
        return new Round(targets, targets);
    }
}

/// <summary>Event counts per point.</summary>
/// <param name="Targets">To be reached in this round.</param>
/// <param name="Forecast">Expected by the end of the run.</param>
internal sealed record Round(long[] Targets, long[] Forecast);
