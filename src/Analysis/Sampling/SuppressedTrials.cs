namespace JetRecoil.Analysis;

/// <summary>Plain trials, less those that a <see cref="CentralSuppression"/> takes out. It keeps the weight that undoes this.</summary>
internal sealed class SuppressedTrials(DipoleShower<Narrow> shower, CutSettings cut, CentralSuppression suppression)
    : ITrialSource
{
    /// <summary>Under e^−20 in both z, a kernel equals its soft limit to 10⁻⁸.</summary>
    private const double DeepInPhaseSpace = 20;

    /// <summary>The weight counts trials over the whole suppressed region, even where phase space has closed.</summary>
    private readonly TrialGenerator<Narrow> plain = new(shower, cut.Coupling, cut.LnKtEnd, cut.CollinearCutFor(suppression.Beta))
    {
        BornReach = suppression.LargestHalfWidth,
    };

    /// <summary>2C_F/C_A.</summary>
    private readonly double quarkColour = 2 * cut.Colour.CF() / QcdConstants.CA;

    /// <summary>q of the last trial.</summary>
    private double kept;

    public double Weight { get; private set; }

    public void Start(double lnKt)
    {
        Weight = 1;
        plain.Start(lnKt);
    }

    public bool Next(ref RandomSource random, out Trial trial)
    {
        while (plain.NextAnywhere(ref random, out trial))
        {
            kept = KeptFraction(trial);
            if (kept < 1 && random.Uniform() >= kept)
            {
                Weight *= Correction(trial, ref random);
            }
            else if (plain.Overshoot(trial) < 0)
            {
                return true;
            }
        }

        return false;
    }

    public void Azimuth(ref RandomSource random, out Azimuth azimuth) => plain.Azimuth(ref random, out azimuth);

    public void Branched(ReadOnlySpan<int> changedDipoles, ref RandomSource random)
    {
        Weight /= kept;
        plain.Branched(changedDipoles, ref random);
    }

    private double KeptFraction(in Trial trial) =>
        plain.IsCentral(trial.Dipole) && Math.Abs(trial.EtaBar) < suppression.HalfWidth(trial.LnKt)
            ? suppression.KeptFraction(trial.LnKt, Math.Abs(trial.EtaBar))
            : 1;

    /// <summary>1 + c₀ − (the acceptance that the trial would have had).</summary>
    private double Correction(in Trial trial, ref RandomSource random)
    {
        if (quarkColour == 1 && plain[trial.Dipole].Overshoot(trial.LnKt, trial.EtaBar) < -DeepInPhaseSpace)
        {
            return 1;
        }

        double bornColour = cut.Process == BornProcess.QQ ? quarkColour : 1;
        DipolePoint<Narrow> atM = PointOf(trial, splitsAtColourEnd: true);
        if (atM.ZNear + atM.ZFar >= 1)
        {
            return 1 + bornColour;
        }

        double colour = 1;
        if (quarkColour != 1)
        {
            Azimuth(ref random, out Azimuth azimuth);
            var emission = new Emission<Narrow>(shower.Momenta, shower.Chain, atM, azimuth);
            colour = shower.Builder.IsFromQuarkJet(emission.Site) ? quarkColour : 1;
        }

        (double gluonM, double pairM) = shower.Kernels(atM);
        (double gluonL, double pairL) = shower.Kernels(PointOf(trial, splitsAtColourEnd: false));
        double share = shower.ColourEndShare(trial);
        return 1 + bornColour - share * (colour * gluonM + pairM) - (1 - share) * (colour * gluonL + pairL);
    }

    private DipolePoint<Narrow> PointOf(in Trial trial, bool splitsAtColourEnd) =>
        new(shower.Momenta, shower.Chain, trial.Dipole, trial.LnKt, trial.EtaBar, splitsAtColourEnd);
}
