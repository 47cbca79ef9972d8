namespace JetRecoil.Analysis;

/// <summary>A branching in the shower's own variables.</summary>
/// <param name="Dipole">The one that emits.</param>
/// <param name="LnKt">ln k_t with respect to it.</param>
/// <param name="EtaBar">η̄, positive towards its colour end.</param>
/// <param name="Azimuth">Of the new parton.</param>
/// <param name="SplitsAtColourEnd">Which end splits.</param>
/// <param name="Flavour">Of the quarks in g → qq̄, or in a leg's change of flavour; 0 for a gluon emission.</param>
internal readonly record struct Step(
    int Dipole,
    double LnKt,
    double EtaBar,
    Azimuth Azimuth,
    bool SplitsAtColourEnd,
    int Flavour = 0
)
{
    public bool MakesPair => Flavour != 0;
}

/// <summary>An event in wide numbers, which a test builds step by step with a shower's own map.</summary>
internal sealed class WideBench(Born born, ColourScheme colour, ShowerModel model)
{
    /// <summary>A set of partons is the bits of one word.</summary>
    public const int MostPartons = 64;

    /// <summary>Legs need a coupling for their densities. It gives this λ to the lowest scale that any event can reach.</summary>
    private const double LowestLambda = -0.5;

    /// <summary>No probe takes a leg much beyond this x, where the densities would magnify the rounding of ln k_t.</summary>
    private const double LargestX = 0.95;
    private const double LeastRoom = 1e-4;


    public DipoleShower<Wide> Shower { get; } =
        new(born, colour, model, running: born.HasLegs ? RunningOf(model, colour) : null);

    public ColourScheme Colour => colour;

    public Momenta<Wide> Momenta => Shower.Momenta;

    public PartonEvent Partons => Momenta.Partons;

    public ColourChain Chain => Shower.Chain;

    public static double LnLength(Vec3<Wide> vector) => 0.5 * Wide.Log(vector.Norm2);

    /// <summary>ln sin(θ/2) of a dipole.</summary>
    public double LnSine(int dipole) =>
        LnLength(Momenta.Separation(Chain[dipole].L.Parton, Chain[dipole].M.Parton)) - Exponents.Ln2;

    /// <summary>ln k_t plus the collinearity, where an end would give all its energy, or a leg nearly all of its hadron's.</summary>
    public double Reach(int dipole, bool colourEnd)
    {
        int end = Chain.End(dipole, colourEnd).Parton;
        double largest = Partons.IsLeg(end) ? -Math.Max(LargestX / Partons.Fractions[end] - 1, LeastRoom) : 1;
        return Wide.Log(2 * largest * Momenta[end].Energy);
    }

    /// <summary>The partition picks the splitting end.</summary>
    public Step Draw(int dipole, double lnKt, double etaBar, ref RandomSource random) =>
        new(
            dipole,
            lnKt,
            etaBar,
            Azimuth.Uniform(ref random) with
            {
                AboutBornAxis = true,
            },
            random.Uniform() < Shower.Builder.ColourEndShare(dipole, etaBar)
        );

    public DipolePoint<Wide> PointOf(in Step step) =>
        new(Momenta, Chain, step.Dipole, step.LnKt, step.EtaBar, step.SplitsAtColourEnd);

    public Emission<Wide> EmissionOf(in Step step) => new(Momenta, Chain, PointOf(step), step.Azimuth);

    public bool TryBranch(in Emission<Wide> emission, int flavour) =>
        Shower.Builder.TryBranch(Prepared(emission, flavour), flavour);

    /// <summary>With which the densities keep the last branching that the map has placed.</summary>
    public double KeepChance => Math.Min(Shower.Backward?.DensityRatio ?? 1, 1);

    /// <summary>Lets the map place a branching, and takes that back.</summary>
    /// <returns>n_k − n_near after the recoil, or null if the map vetoes.</returns>
    public Vec3<Wide>? Rehearse(in Emission<Wide> emission, bool makesPair)
    {
        Emission<Wide> aimed = Prepared(emission, flavour: makesPair ? 1 : 0);
        Vec3<Wide>? opening = Shower.Builder.TryRehearse(aimed, makesPair, out Momentum<Wide> placed)
            ? placed.Offset + Momenta.Separation(placed.Parent, emission.Site.NearEnd)
            : null;
        Shower.Builder.TakeBack();
        return opening;
    }

    private static Running RunningOf(ShowerModel model, ColourScheme colour)
    {
        double lowest = ProbeDraw.LowestLnV(model.Beta);
        return new(new(LowestLambda / lowest, colour), lowest);
    }

    /// <summary>The densities veto nothing here. The test of the rate takes their chance into account.</summary>
    private Emission<Wide> Prepared(in Emission<Wide> emission, int flavour)
    {
        Shower.Backward?.Expect(emission, flavour, uniform: 0);
        return Shower.Builder.Aimed(emission);
    }
}
