namespace JetRecoil.Analysis;

/// <summary>δ = Σ_shower/Σ_NLL − 1 at one coupling, with its statistical error.</summary>
/// <param name="AlphaS">α_s(Q).</param>
/// <param name="Delta">δ.</param>
/// <param name="Error">Its statistical error.</param>
public sealed record NllPoint(double AlphaS, double Delta, double Error);

/// <summary>The limit α_s → 0 of one shower and one event shape.</summary>
/// <param name="Delta0">δ(0), which vanishes for an NLL-accurate shower.</param>
/// <param name="StatError">Its statistical error.</param>
/// <param name="SystError">In a scan, the distance between the two fits. At the limit, a bound on the terms of order α_s.</param>
/// <param name="Verdict">δ(0) against zero, with both errors in quadrature.</param>
/// <param name="Points">What was fitted. At the limit, the one plain estimate.</param>
/// <param name="Warnings">Reasons to distrust the errors.</param>
public sealed record NllResult(
    double Delta0,
    double StatError,
    double SystError,
    Verdict Verdict,
    IReadOnlyList<NllPoint> Points,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Why the verdict is <see cref="Verdict.Inconclusive"/>, and what to change; else null.</summary>
    public string? Reason { get; init; }
}

/// <summary>The tests of NLL accuracy, for any shower and any global event shape, on this process's threads.</summary>
public sealed record NllTest
{
    /// <summary>The Born event.</summary>
    public BornProcess Process { get; init; } = BornProcess.QQ;

    /// <inheritdoc cref="ShowerSettings.BornX"/>
    public double BornX { get; init; } = Born.DefaultX;

    /// <inheritdoc cref="ShowerSettings.BornFlavour"/>
    public int BornFlavour { get; init; } = Born.Up;

    /// <summary>The colour scheme.</summary>
    public ColourScheme Colour { get; init; } = ColourScheme.Leading;

    /// <summary>Three or more couplings. Small ones are nearer the limit, and cheaper.</summary>
    public IReadOnlyList<double> AlphaS { get; init; } = [0.0015, 0.003, 0.0045, 0.006, 0.0075];

    /// <summary>The one coupling of a run at the limit; at least 10⁻⁷.</summary>
    public double LimitAlphaS { get; init; } = LimitSettings.DefaultAlphaS;

    /// <summary>λ = α_s L; negative.</summary>
    public double Lambda { get; init; } = -0.42;

    /// <summary>The statistical error wanted on δ(0).</summary>
    public double Precision { get; init; } = 0.005;

    /// <summary>The same for a card, whose paired tests reach a far smaller error in the same time.</summary>
    public double CardPrecision { get; init; } = LimitSettings.DefaultPrecision;

    /// <summary>Whether the shower has spin correlations. A card then tests them too.</summary>
    public bool Spin { get; init; }

    /// <summary>The largest total error at which δ(0) can be called consistent with zero.</summary>
    public double Tolerance { get; init; } = VerdictRule.DefaultTolerance;

    /// <summary>The most events to spend on one coupling.</summary>
    public long MaxEvents { get; init; } = 100_000_000;

    /// <summary>The same seed gives the same result, on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    private Born Born => new(Process, BornX, BornFlavour);

    /// <summary>Runs the scan and extrapolates.</summary>
    /// <exception cref="ArgumentException">A setting is out of range, or the shape is not safe, not global or has a wrong F.</exception>
    /// <exception cref="InvalidOperationException">An event failed, or too few passed the cut for a fit.</exception>
    public NllResult Run(ShowerModel shower, EventShape shape, CancellationToken cancellation = default)
    {
        ScanSettings scan = Settings(shower, Checked(shape), [.. AlphaS], Precision).Parts().Single();
        Refuse(ScanChecks.Obstacle(scan));
        string[] doubts = Doubt(scan, shape, cancellation);
        return ResultOf(new ScanPlan(WideEnough(scan, shape, allowed: Precision / 4)), doubts, cancellation);
    }

    /// <summary>
    /// Runs at <see cref="LimitAlphaS"/>, where nothing is left to extrapolate. One of <see cref="EventShapes"/>, or a
    /// <see cref="MomentumShape"/>, is paired with ideal emissions. Any other shape gets the plain estimate, and sees the event
    /// in a unit that brings the cut into a double's range.
    /// </summary>
    /// <exception cref="ArgumentException">A setting is out of range, or the shape is not safe, not global or has a wrong F.</exception>
    /// <exception cref="InvalidOperationException">
    /// An event failed, as when the scheme or the shape asks for a value that a double cannot hold.
    /// </exception>
    public NllResult RunLimit(ShowerModel shower, EventShape shape, CancellationToken cancellation = default)
    {
        ScanSettings scan = AtLimit(Settings(shower, Checked(shape), [LimitAlphaS], Precision));
        Refuse(new LimitSettings(scan, [Lambda]).Obstacle());
        string[] doubts = Doubt(scan, shape, cancellation);
        var limit = new LimitSettings(WideEnough(scan, shape, KnownBiases.Unnoticeable), [Lambda]);
        return ResultOf(new LimitPlan(limit), doubts, cancellation);
    }

    /// <summary>
    /// Makes every test: the limit at <see cref="LimitAlphaS"/>, the multiplicity's scan, the fixed-order tests, and with
    /// <see cref="Spin"/> those of spin. The numbers are those of <c>kind: report</c> with the same settings.
    /// </summary>
    /// <exception cref="ArgumentException">A setting is out of range; the message names it.</exception>
    /// <exception cref="InvalidOperationException">An event failed.</exception>
    public NllCard RunCard(ShowerModel shower, CancellationToken cancellation = default)
    {
        var reaction = Reaction.Of(Born);
        Observable[] observables = CardSettings.ObservablesOf(reaction.InScans, reaction, Colour, Spin);
        ScanSettings common = AtLimit(Settings(shower, observables, [LimitAlphaS], CardPrecision));
        common = common with
        {
            Multiplicity = observables.OfType<Multiplicity>().Any()
                ? new(MultiplicitySpec.DefaultXi, CardSettings.MultiplicityCouplings)
                : null,
            Slice = observables.OfType<Slice>().Any() ? new() : null,
            SingletPt = observables.OfType<SingletPt>().Any() ? SingletPtSpec.For(common.Setup, [Lambda]) : null,
        };
        var card = new CardSettings(common, new SeparatedSpec());
        Refuse(card.Obstacle());
        IPlan plan = card.Plan();
        PointResult[] results = LocalRunner.Run(plan, Environment.ProcessorCount, cancellation);
        return NllCard.Of(card, plan.Find(results, complete: true), results);
    }

    /// <summary>Runs the scan for a scheme, with the paper's ordering, partition and map.</summary>
    /// <inheritdoc cref="Run(ShowerModel, EventShape, CancellationToken)" path="/exception"/>
    public NllResult Run(IRecoilScheme scheme, EventShape shape, CancellationToken cancellation = default) =>
        Run(ShowerOf(scheme), shape, cancellation);

    /// <summary>Runs at the limit for a scheme, with the paper's ordering, partition and map.</summary>
    /// <inheritdoc cref="RunLimit(ShowerModel, EventShape, CancellationToken)" path="/exception"/>
    public NllResult RunLimit(IRecoilScheme scheme, EventShape shape, CancellationToken cancellation = default) =>
        RunLimit(ShowerOf(scheme), shape, cancellation);

    /// <summary>Makes the card of a scheme, with the paper's ordering, partition and map.</summary>
    /// <inheritdoc cref="RunCard(ShowerModel, CancellationToken)" path="/exception"/>
    public NllCard RunCard(IRecoilScheme scheme, CancellationToken cancellation = default) =>
        RunCard(ShowerOf(scheme), cancellation);

    private static ScanSettings AtLimit(ScanSettings common) =>
        common with { Window = LimitSettings.DefaultWindow(common.Setup, [common.Lambda]) };

    private Observable[] Checked(EventShape shape) =>
        (shape ?? throw new ArgumentNullException(nameof(shape))).Unfitness is { } cause
            ? throw new ArgumentException(cause, nameof(shape))
        : Bounds.ShapeBeta.Holds(shape.Beta) ? [OfProcess(shape)]
        : throw new ArgumentException($"β must be {Bounds.ShapeBeta.Description}.", nameof(shape));

    /// <summary>A built-in shape's name stands for this process's shape of that name.</summary>
    private Observable OfProcess(EventShape shape)
    {
        var reaction = Reaction.Of(Born);
        return (shape is BuiltInShape ? reaction.All.FirstOrDefault(own => own.Name == shape.Name)
            : reaction.TakesOwnObservables ? shape
            : null)
            ?? throw new ArgumentException($"'{shape.Name}' is no observable of {Process.ToName()}.", nameof(shape));
    }

    /// <summary>A program cannot set the window, so it grows here until it leaves out little enough of a computed F.</summary>
    private static ScanSettings WideEnough(ScanSettings scan, EventShape shape, double allowed)
    {
        if (scan.Resummation.Computed(shape) is not { } factor)
        {
            return scan;
        }

        double Widened(double edge, Func<double, double> share) =>
            edge < Bounds.Window && share(edge) > allowed ? Widened(edge + 1, share) : edge;
        ScanSettings wide = scan with
        {
            Window = new(Widened(scan.Window.Above, factor.ShareOver), Widened(scan.Window.Below, factor.ShareUnder)),
        };
        return ScanClass.AllOf(wide).All(points => points.Couplings.All(alphaS => points.Obstacle(alphaS) is null))
            ? wide
            : scan;
    }

    /// <summary>Checks the shape's F.</summary>
    /// <returns>A warning, if that could not be done.</returns>
    private static string[] Doubt(ScanSettings scan, EventShape shape, CancellationToken cancellation)
    {
        try
        {
            double slope = scan.Resummation.RadiatorSlope(shape.Beta);
            return GivenFactor.Check(shape, [slope], cancellation) is { } doubt
                ? [$"{shape.Name}: {doubt}"]
                : [];
        }
        catch (ShapeException wrong)
        {
            throw new ArgumentException(wrong.Message, nameof(shape), wrong);
        }
    }

    private static SchemeShower ShowerOf(IRecoilScheme scheme) =>
        new(scheme ?? throw new ArgumentNullException(nameof(scheme)));

    private static NllResult ResultOf(IPlan plan, string[] doubts, CancellationToken cancellation)
    {
        Findings found = plan.Find(LocalRunner.Run(plan, Environment.ProcessorCount, cancellation), complete: true);
        FitSummary fit = found.Fits.FirstOrDefault()
            ?? throw new InvalidOperationException($"No fit: {string.Join(' ', found.Warnings)}");
        NllPoint[] points =
        [
            .. found.Points.Select(point => new NllPoint(point.AlphaS, point.Delta, point.DeltaError)),
        ];
        return new NllResult(
            fit.Delta0,
            fit.StatError,
            fit.SystError,
            fit.Verdict,
            points,
            [.. found.Warnings, .. doubts]
        )
        {
            Reason = fit.Reason,
        };
    }

    private static void Refuse((string Field, string Cause)? problem)
    {
        if (problem is var (field, cause))
        {
            throw new ArgumentException($"{field}: {cause}");
        }
    }

    private ScanSettings Settings(ShowerModel shower, Observable[] observables, double[] couplings, double precision)
    {
        ArgumentNullException.ThrowIfNull(shower);
        Refuse(OutOfRange(couplings, precision));
        Refuse(LegLimits.Obstacle(Born, [shower], Spin));
        var setup = new Setup(Born, Colour, Seed) { Spin = Spin };
        return new(
            setup,
            [shower],
            observables,
            couplings,
            Lambda,
            new WindowSpec(),
            new Effort(null, precision, MaxEvents)
        )
        {
            Tolerance = Tolerance,
            SingletPt = observables is [SingletPt] ? new([Lambda]) : null,
        };
    }

    /// <summary>The settings are named as the fields of a spec, and have the same ranges.</summary>
    private (string Field, string Cause)? OutOfRange(double[] couplings, double precision) =>
        !Enum.IsDefined(Process) ? ("process", "is unknown.")
        : !Enum.IsDefined(Colour) ? ("colour", "is unknown.")
        : couplings.Length is 0 or > Bounds.Couplings || couplings.Distinct().Count() < couplings.Length
            ? ("alphaS", Invariant($"needs from 1 to {Bounds.Couplings} different values."))
        : !couplings.All(Bounds.Coupling.Holds) ? ("alphaS", $"must be {Bounds.Coupling.Description}.")
        : !Bounds.Lambda.Holds(Lambda) ? ("lambda", $"must be {Bounds.Lambda.Description}.")
        : !Bounds.Precision.Holds(precision) ? ("precision", $"must be {Bounds.Precision.Description}.")
        : !Bounds.Tolerance.Holds(Tolerance) ? ("tolerance", $"must be {Bounds.Tolerance.Description}.")
        : MaxEvents is < 1 or > Bounds.Events ? ("maxEvents", Invariant($"must be from 1 to {Bounds.Events}."))
        : Seed < 0 ? ("seed", "must not be negative.")
        : null;
}
