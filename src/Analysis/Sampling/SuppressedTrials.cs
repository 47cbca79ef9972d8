namespace JetRecoil.Analysis;

/// <summary>Plain trials, less those that a <see cref="CentralSuppression"/> takes out. It keeps the weight that undoes this.</summary>
internal sealed class SuppressedTrials(DipoleShower<Narrow> shower, CutSettings cut, CentralSuppression suppression)
    : ITrialSource<Narrow>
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

    public double AngleTolerance => plain.AngleTolerance;

    public void Start(double lnKt)
    {
        Weight = 1;
        plain.Start(lnKt);
    }

    public bool Next(ref RandomSource random, out Trial<Narrow> trial)
    {
        trial = default;
        while (plain.NextPlace(ref random, out TrialPlace place))
        {
            kept = KeptFraction(place);
            if (kept < 1 && random.Uniform() >= kept)
            {
                Weight *= Correction(place, ref random);
            }
            else if (!plain.IsOutside(place))
            {
                plain.Fill(ref trial, place, ref random);
                return true;
            }
        }

        return false;
    }

    public Azimuth Azimuth(ref RandomSource random) => plain.Azimuth(ref random);

    public void Branched(ReadOnlySpan<int> changedDipoles, ref RandomSource random)
    {
        Weight /= kept;
        plain.Branched(changedDipoles, ref random);
    }

    private double KeptFraction(in TrialPlace place)
    {
        if (!plain.IsCentral(place.Dipole))
        {
            return 1;
        }

        double absEtaBar = Math.Abs(place.Y + plain[place.Dipole].EtaShift);
        return absEtaBar < suppression.HalfWidth(place.LnKt) ? suppression.KeptFraction(place.LnKt, absEtaBar) : 1;
    }

    /// <summary>1 + c₀ − (the acceptance that the trial would have had).</summary>
    private double Correction(in TrialPlace place, ref RandomSource random)
    {
        if (quarkColour == 1 && plain[place.Dipole].LnMassBound - place.LnKt - Math.Abs(place.Y) > DeepInPhaseSpace)
        {
            return 1;
        }

        double bornColour = cut.Process == BornProcess.QQ ? quarkColour : 1;
        Trial<Narrow> trial = default;
        trial.PlaceInDipoleFrame(place.Dipole, place.LnKt, place.Y, plain[place.Dipole].MassSquared);
        if (!(trial.ZL + trial.ZM < 1))
        {
            return 1 + bornColour;
        }

        double colour = 1;
        if (quarkColour != 1)
        {
            var emission = new Emission<Narrow>(shower.Momenta, shower.Chain, shower.PointOf(trial, true), Azimuth(ref random));
            colour = shower.Builder.IsFromQuarkJet(emission.Site) ? quarkColour : 1;
        }

        (double gluonM, double pairM) = shower.Kernels(trial, colourEnd: true);
        (double gluonL, double pairL) = shower.Kernels(trial, colourEnd: false);
        double share = shower.ColourEndShare(trial);
        return 1 + bornColour - share * (colour * gluonM + pairM) - (1 - share) * (colour * gluonL + pairL);
    }
}
