namespace JetRecoil.Shower;

/// <summary>What an emission does to the Born legs.</summary>
internal enum HardChannel
{
    Gluon,
    FirstChanges,
    SecondChanges,
    Annihilation,
}

/// <summary>One number for each <see cref="HardChannel"/>.</summary>
internal readonly record struct HardRates(double Gluon, double FirstChanges, double SecondChanges, double Annihilation)
{
    public double Total => Gluon + FirstChanges + SecondChanges + Annihilation;

    /// <summary>Takes a number under <see cref="Total"/>.</summary>
    public HardChannel ChannelAt(double choice) =>
        choice < Gluon ? HardChannel.Gluon
        : choice < Gluon + FirstChanges ? HardChannel.FirstChanges
        : choice < Gluon + FirstChanges + SecondChanges ? HardChannel.SecondChanges
        : HardChannel.Annihilation;

    public double Dot(in HardRates other) =>
        Gluon * other.Gluon
        + FirstChanges * other.FirstChanges
        + SecondChanges * other.SecondChanges
        + Annihilation * other.Annihilation;
}

/// <summary>The exact density of one emission from the Born legs: its matrix elements, times ratios of densities at its p_t.</summary>
internal sealed class HardestDensity
{
    /// <summary>Is added to each bound on a ratio.</summary>
    private const double LeastBound = 0.02;

    private readonly PartonEvent partons;
    private readonly IDensities densities;
    private readonly LegBounds same;
    private readonly LegBounds other;
    private readonly bool gluons;
    private readonly double cF;

    private HardestDensity(PartonEvent partons, Born born, ColourScheme colour, IDensities densities, double[] stages)
    {
        this.partons = partons;
        this.densities = densities;
        gluons = born.HasGluons;
        cF = colour.CF();
        (double gluon, double change, double annihilation) = RealEmission.Ceilings(gluons, cF);
        Ceilings = new(gluon, change, change, annihilation);
        same = new(densities, stages, (in at, in leg, a) => Ratios(at, leg, 1 + a).Same - 1, LeastBound);
        other = new(densities, stages, (in at, in leg, a) => Ratios(at, leg, 1 + a).Other, LeastBound);
    }

    /// <summary>Bounds on the <see cref="MatrixElements"/>.</summary>
    public HardRates Ceilings { get; }

    /// <summary>The shower must hold its Born event whenever a method is called.</summary>
    public static HardestDensity Of<T>(DipoleShower<T> shower, Born born, ColourScheme colour)
        where T : struct, IReal<T> =>
        new(shower.Builder.Partons, born, colour, shower.Backward!.Densities, shower.Backward.Stages);

    public bool Allows(in RealEmission k) => partons.Fractions[0] * k.First < 1 && partons.Fractions[1] * k.Second < 1;

    public HardRates MatrixElements(in RealEmission k) =>
        new(k.Gluon(gluons, cF), k.Change(gluons, cF, 0), k.Change(gluons, cF, 1), gluons ? k.Annihilation(cF) : 0);

    /// <summary>Bounds on the ratios of densities in one stage, for legs in these cells of <see cref="LegBounds"/>.</summary>
    public HardRates RatioBounds(int stage, (int First, int Second) cells)
    {
        (Leg a, Leg b) = (LegAt(0), LegAt(1));
        (double first, double second) = (1 + same.In(stage, a, cells.First), 1 + same.In(stage, b, cells.Second));
        (double firstOther, double secondOther) = (other.In(stage, a, cells.First), other.In(stage, b, cells.Second));
        return new(first * second, firstOther * second, first * secondOther, firstOther * secondOther);
    }

    /// <summary>In units of the soft rate, for an emission that it <see cref="Allows"/>.</summary>
    public HardRates At(double lnKt, in RealEmission k)
    {
        DensitiesAtScale atScale = densities.At(lnKt);
        (double first, double firstOther) = Ratios(atScale, LegAt(0), k.First);
        (double second, double secondOther) = Ratios(atScale, LegAt(1), k.Second);
        HardRates exact = MatrixElements(k);
        return new(
            exact.Gluon * first * second,
            exact.FirstChanges * firstOther * second,
            exact.SecondChanges * first * secondOther,
            gluons ? exact.Annihilation * Quarks(atScale, k, HardChannel.Annihilation, stackalloc double[10]) : 0
        );
    }

    /// <summary>The PDG id of the quark that a gluon has come from. If both have, that of the first.</summary>
    public int QuarkAt(double lnKt, in RealEmission k, HardChannel channel, double uniform)
    {
        Span<double> shares = stackalloc double[10];
        double left = uniform * Quarks(densities.At(lnKt), k, channel, shares);
        int index = 0;
        for (; index < shares.Length - 1 && left >= shares[index]; index++)
        {
            left -= shares[index];
        }

        return QcdConstants.QuarkIds[index];
    }

    /// <summary>To F now, of F at a larger x: for the same flavour, and for all others that the leg can come from.</summary>
    private static (double Same, double Other) Ratios(in DensitiesAtScale densities, in Leg leg, double growth)
    {
        DensityKnots further = densities.KnotsOf(leg.X * growth);
        double lnNow = densities.LnOfLeg(leg.Flavour, leg.X);
        (Narrow same, Narrow other) = Narrow.Exp(
            densities.LnF(leg.Flavour, further) - lnNow,
            densities.LnF(leg.OtherSource, further) - lnNow
        );
        double antiquarks = leg.IsGluon ? Elementary.Exp(densities.LnF(-leg.OtherSource, further) - lnNow) : 0;
        return (same.ToDouble(), other.ToDouble() + antiquarks);
    }

    private Leg LegAt(int leg) => new(partons.IncomingFlavour(leg), IsColourEnd: true, partons.Fractions[leg]);

    /// <summary>For two gluons: the ratio of densities of the legs that change, by quark flavour.</summary>
    /// <returns>Their sum.</returns>
    private double Quarks(in DensitiesAtScale atScale, in RealEmission k, HardChannel channel, Span<double> shares)
    {
        (double first, double second) = (partons.Fractions[0], partons.Fractions[1]);
        DensityKnots newFirst = atScale.KnotsOf(first * k.First);
        DensityKnots newSecond = atScale.KnotsOf(second * k.Second);
        double lnNow = atScale.LnOfLeg(Parton.GluonId, first) + atScale.LnOfLeg(Parton.GluonId, second);
        double sum = 0;
        for (int i = 0; i < shares.Length; i++)
        {
            int quark = QcdConstants.QuarkIds[i];
            double lnF =
                channel == HardChannel.Annihilation ? atScale.LnF(quark, newFirst) + atScale.LnF(-quark, newSecond)
                : channel == HardChannel.FirstChanges ? atScale.LnF(quark, newFirst)
                : atScale.LnF(quark, newSecond);
            sum += shares[i] = Elementary.Exp(lnF - lnNow);
        }

        return sum;
    }
}
