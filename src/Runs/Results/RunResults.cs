namespace JetRecoil.Runs;

/// <summary>Everything that a run has merged so far. All result files are made from this.</summary>
internal sealed record RunResults(RunSpec Spec, IReadOnlyList<PointResult> Points, double CpuSeconds, bool Complete)
{
    public Catalogue Catalogue
    {
        get => field.For(Spec);
        init;
    } = Catalogue.BuiltIn;

    /// <summary>The physics version, with any that the run had before it.</summary>
    public string Physics { get; init; } = PhysicsVersion.Current.ToString();

    /// <summary>Of a partial run, whose events can have gaps: those of each point, as [first, end) pairs.</summary>
    public long[][][]? Done { get; init; }

    /// <summary>Of the runs that were merged into this one, the first of which is the spec's; null for a single run.</summary>
    public long[]? Seeds { get; init; }

    /// <summary>Of those runs, if they are not all the spec's.</summary>
    public SeedGoal[]? Goals { get; init; }

    /// <summary>What a sum was made without, if anything.</summary>
    public LeftOutJob[]? LeftOut { get; init; }

    public IEnumerable<Histogram> Histograms => Points.SelectMany(Of);

    /// <summary>For fits and figures. They go back and forth between the points, which a store may decode at each visit.</summary>
    public RunResults Decoded() => this with { Points = [.. Points] };

    /// <summary>One for a single run, and none for a run without random numbers.</summary>
    public SeedGoal[] GoalsBySeed() =>
        Goals
        ??
        [
            .. from seed in Seeds ?? (Spec.Seed is { } own ? [own] : [])
            select new SeedGoal(seed, Spec.Events, Spec.Precision, Spec.MaxEvents),
        ];

    /// <summary>A point's histograms, unless they are a reference's.</summary>
    public IEnumerable<Histogram> Of(PointResult point) =>
        point.Histograms.Where(histogram => Spec.Showers.Contains(histogram.Layout.Shower));
}

/// <summary>Selects histograms. A null field selects all.</summary>
internal sealed record HistogramFilter(
    string? Shower = null,
    string? Observable = null,
    double? AlphaS = null,
    double? Lambda = null
)
{
    public bool Selects(Histogram histogram, RunSpec spec) =>
        (Shower ?? histogram.Layout.Shower) == histogram.Layout.Shower
        && (Observable ?? histogram.Layout.Observable) == histogram.Layout.Observable
        && (AlphaS ?? histogram.Layout.AlphaS) == histogram.Layout.AlphaS
        && (Lambda is null || Lambda == spec.LambdaOf(histogram.Layout));
}
