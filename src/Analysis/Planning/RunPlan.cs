namespace JetRecoil.Analysis;

/// <summary>The points of a run, and how many events each needs. It depends on the spec and on results, never on a clock.</summary>
internal sealed class RunPlan
{
    public RunPlan(RunSpec spec, Catalogue? catalogue = null)
    {
        (Spec, Catalogue) = (spec, catalogue ?? Catalogue.BuiltIn);
        Points = [.. spec.Kind == RunKind.FixedOrder ? FixedOrderPoints() : ShowerPoints()];
    }

    public RunSpec Spec { get; }

    public Catalogue Catalogue { get; }

    public IReadOnlyList<Point> Points { get; }

    /// <summary>What to do once every event asked for so far is in. The run is over when no target rises.</summary>
    public Round NextRound(IReadOnlyList<PointResult> results)
    {
        if (Spec.Precision is not null)
        {
            return new PrecisionRounds(this, results).Next();
        }

        long[] targets =
        [
            .. results.Zip(Points, (result, point) => Math.Max(result.Events, point.EventFactor * (Spec.Events ?? 1))),
        ];
        return new Round(targets, targets);
    }

    private IEnumerable<Point> ShowerPoints()
    {
        IEnumerable<Point> points =
            from scheme in Spec.Showers.Select(Catalogue.Scheme)
            from pointClass in Spec.Kind == RunKind.Scan
                ? ScanClasses.Of(Spec, Catalogue)
                : [new DistributionClass(Spec, Catalogue)]
            from alphaS in pointClass.Couplings
            select new ShowerPoint(Spec, scheme, pointClass, alphaS);
        return Spec.Slice is null ? points : points.Append(new SliceReferencePoint(Spec));
    }

    private IEnumerable<Point> FixedOrderPoints() =>
        from scheme in Spec.Showers.Select(Catalogue.Scheme)
        from test in Spec.Tests!
        from baseIndex in Enumerable.Range(0, Spec.BaseEvents!.Length)
        select new FixedOrderPoint(Spec, scheme, test, baseIndex);
}

/// <summary>Event counts per point.</summary>
/// <param name="Targets">To be reached in this round.</param>
/// <param name="Forecast">Expected by the end of the run.</param>
internal sealed record Round(long[] Targets, long[] Forecast);
