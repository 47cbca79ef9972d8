namespace JetRecoil.Shower;

/// <summary>The branchings of a Born dipole at one (k_t, η̄), by channel and splitting end, in units of the soft rate.</summary>
internal readonly record struct BornRates(double NearGluon, double FarGluon, double NearPair, double FarPair)
{
    public double Total => NearGluon + FarGluon + NearPair + FarPair;
}

/// <summary>The density of first branchings that a shower's map turns into the exact matrix element.</summary>
internal sealed class MatchedDensity
{
    private readonly BornRecoil gluonRecoil;
    private readonly BornRecoil pairRecoil;
    private readonly Partition partition;
    private readonly bool gluons;
    private readonly double colourFactor;

    /// <exception cref="ArgumentException">The shower cannot be matched.</exception>
    public MatchedDensity(Born born, ColourScheme colour, ShowerModel model)
    {
        (gluonRecoil, pairRecoil) =
            model.BornRecoils
            ?? throw new ArgumentException(
                $"The shower '{model.Name}' cannot be matched: that needs the Jacobian of its recoil.",
                nameof(model)
            );
        partition = model.Partition;
        gluons = born.HasGluons;
        colourFactor = 2 * born.Casimir(colour) / QcdConstants.CA / (gluons ? 2 : 1);

        // The soft limit has the colour factor. With g → qq̄ the total can pass that a little; a test scans the bound.
        Ceiling = colourFactor * (gluons ? 1.1 : 1);
    }

    /// <summary>A bound on <see cref="BornRates.Total"/>, which for a global map is first multiplied by 1 − k_t².</summary>
    public double Ceiling { get; }

    public bool IsGlobal => gluonRecoil == BornRecoil.WholeEvent;

    /// <param name="lnKt">ln k_t.</param>
    /// <param name="rapidity">|η̄|.</param>
    public BornRates At(double lnKt, double rapidity)
    {
        double near = Elementary.Exp(lnKt + rapidity);
        double far = Elementary.Exp(lnKt - rapidity);
        if (!((IsGlobal ? near : near + far) < 1))
        {
            return default;
        }

        if (gluonRecoil is BornRecoil.NearEnd or BornRecoil.SplittingEnd)
        {
            double share = partition.Share(rapidity);
            return WithPairs(OneEndGluon(near, far, share), OneEndGluon(far, near, 1 - share), near, far);
        }

        // Which end splits plays no part in these maps.
        ThreePartons y = IsGlobal ? ThreePartons.OfWholeEvent(near, far) : ThreePartons.OfBothEnds(near, far);
        return gluons && pairRecoil == gluonRecoil
            ? new(Gluon(y), 0, Pair(y), Pair(y.Swapped))
            : WithPairs(Gluon(y), 0, near, far);
    }

    /// <summary>The part of the exact density in which A takes the gluon's recoil, where it can.</summary>
    public double WhereARecoils(in ThreePartons y)
    {
        if (y.WithA < y.WithB * y.Ends)
        {
            return Gluon(y);
        }

        double own = UnmatchedOfB(y.Swapped);
        return own == 0 ? 0 : Gluon(y) * own / (own + UnmatchedOfB(y));
    }

    private static double Pair(in ThreePartons y) => y.Jacobian * MatrixElements.PairFromGluons(y);

    private BornRates WithPairs(double nearGluon, double farGluon, double near, double far) =>
        gluons
            ? new(nearGluon, farGluon, Pair(ThreePartons.OfOneEnd(near, far)), Pair(ThreePartons.OfOneEnd(far, near)))
            : new(nearGluon, farGluon, 0, 0);

    private double Gluon(in ThreePartons y) =>
        y.Jacobian * (gluons ? MatrixElements.GluonFromGluons(y) : colourFactor * MatrixElements.GluonFromQuarks(y));

    /// <summary>The same event arises if B recoils in place of A. The two ways share it as they do without matching.</summary>
    private double OneEndGluon(double a, double b, double share)
    {
        double own = Unmatched(a, b, share);
        if (own == 0)
        {
            return 0;
        }

        var y = ThreePartons.OfOneEnd(a, b);
        return Gluon(y) * own / (own + UnmatchedOfB(y));
    }

    /// <summary>The shower's density at the point where the recoil of B gives these invariants.</summary>
    private double UnmatchedOfB(in ThreePartons y)
    {
        double a = y.WithA / (y.WithA + y.Ends);
        double b = y.WithB * y.Ends / (y.WithA + y.Ends);
        return Unmatched(a, b, partition.Share(0.5 * Elementary.Log(a / b)));
    }

    /// <summary>The shower's density of gluons whose recoil A takes.</summary>
    private double Unmatched(double a, double b, double share) =>
        gluonRecoil == BornRecoil.SplittingEnd ? share * SplittingKernels.GluonEmission(gluons, a)
        : a < b ? 0
        : share * SplittingKernels.GluonEmission(gluons, a) + (1 - share) * SplittingKernels.GluonEmission(gluons, b);
}
