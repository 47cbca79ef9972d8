namespace JetRecoil.Analysis;

/// <summary>The kernels of the Born event's legs, from the shower's own backward evolution.</summary>
internal sealed class BornLegs(CutSettings cut, ShowerModel model) : IBornKernels
{
    /// <summary>Under this ln k_t, recoil changes x too little for any veto.</summary>
    private const double LowestHard = -14;

    private const int HardPoints = 1 << 15;

    private readonly DipoleShower<Narrow> shower = cut.ShowerOf<Narrow>(model);
    private readonly double colour = cut.DipoleColour;

    public bool Accepts(double lnKt, double lnZ, bool colourEnd, double acceptance)
    {
        (double gluon, double change) = At(lnKt, lnZ, colourEnd);
        return acceptance < colour * gluon || (acceptance >= gluon && acceptance < gluon + change);
    }

    public double Mean(double lnKt, double lnZ, bool excess)
    {
        double OfEnd(bool colourEnd)
        {
            (double gluon, double change) = At(lnKt, lnZ, colourEnd);
            double underOne = Math.Min(colour * gluon, 1) + Math.Min(gluon + change, 1) - Math.Min(gluon, 1);
            return excess ? colour * gluon + change - underOne : underOne;
        }

        return (OfEnd(colourEnd: false) + OfEnd(colourEnd: true)) / (2 * colour);
    }

    /// <summary>
    /// What hard emissions add to the exponent of the kernels alone, over the window of a shape with this β_obs. The map and
    /// the densities veto some, and with β_PS &gt; 0 there are others with k_t over Q. Matching gives them their exact density
    /// instead. Their area does not grow as α_s → 0, so a golden-ratio lattice can integrate them.
    /// </summary>
    public double HardExponent(double beta)
    {
        double golden = (Math.Sqrt(5) - 1) / 2;
        HardestDensity? exact =
            cut.Matching == MatchingScheme.None ? null : HardestDensity.Of(shower, cut.Born, cut.Colour);
        double top = (exact is null ? model.Beta : 1) * cut.Born.Reach;
        double depth = top - Math.Max(LowestHard, cut.LnKtEnd);
        double sum = 0;
        for (int i = 0; i < HardPoints; i++)
        {
            double down = (i + 0.5) / HardPoints;
            double lnKt = top - depth * down * down;
            double edge = cut.Born.Reach - lnKt;
            double eta = edge * (2 * ((0.5 + i * golden) % 1) - 1);
            bool isOverWindow = lnKt > 0 || lnKt - beta * Math.Abs(eta) > cut.LnCut + cut.Window.Above;
            if (isOverWindow && (exact is not null || shower.Ordering.LnV(lnKt, Math.Abs(eta)) < 0))
            {
                double area = 2 * depth * down * 2 * edge / HardPoints;
                double correction = exact is null ? Correction(lnKt, eta, new(key: 0, i)) : Matched(exact, lnKt, eta);
                sum += area * cut.Coupling.SoftRate(Math.Min(lnKt, 0)) * correction;
            }
        }

        return cut.Born.Dipoles * sum;
    }

    /// <summary>The rate that the shower keeps at a point, less what the kernels alone have there. The channel is drawn.</summary>
    private double Correction(double lnKt, double eta, RandomSource random)
    {
        shower.StartBorn();
        DipolePoint<Narrow> point = shower.PointOf(
            new Trial
            {
                LnKt = lnKt,
                EtaBar = eta,
                EndChoice = random.Uniform(),
            }
        );
        (double gluon, double change) = shower.Kernels(point);
        double rate = colour * gluon + change;
        if (rate == 0)
        {
            return 0;
        }

        BackwardEvolution<Narrow> backward = shower.Backward!;
        int flavour = rate * random.Uniform() < change ? backward.FlavourAt(point, random.Uniform()) : 0;
        var emission = new Emission<Narrow>(shower.Momenta, shower.Chain, point, Azimuth.Uniform(ref random));
        backward.Expect(emission, flavour, uniform: 0);
        bool isPlaced = shower.Builder.TryBranch(shower.Builder.Aimed(emission), flavour);
        return rate * ((isPlaced ? Math.Min(backward.DensityRatio, 1) : 0) - (lnKt < 0 ? 1 : 0));
    }

    /// <summary>The exact rate at a point, less what the kernels alone have there, for each dipole.</summary>
    private double Matched(HardestDensity exact, double lnKt, double eta)
    {
        shower.StartBorn();
        var k = new RealEmission(lnKt, eta);
        double rate = exact.Allows(k) ? exact.At(lnKt, k).Total / cut.Born.Dipoles : 0;
        double share = model.Partition.Share(eta);
        double OfEnd(double lnA) => colour * (Mean(lnKt, lnA, excess: false) + Mean(lnKt, lnA, excess: true));
        bool hasKernels = lnKt < 0 && cut.Born.X * (1 + Elementary.Exp(lnKt + Math.Abs(eta))) < 1;
        return rate - (hasKernels ? share * OfEnd(lnKt + eta) + (1 - share) * OfEnd(lnKt - eta) : 0);
    }

    private (double Gluon, double Change) At(double lnKt, double lnA, bool colourEnd) =>
        shower.Backward!.Kernels(
            lnKt,
            new Leg(cut.Born.FlavourOf(colourEnd ? 1 : 0), colourEnd, cut.Born.X),
            Elementary.Exp(lnA)
        );
}
