using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// A k_t-ordered dipole shower whose recoil scheme can be exchanged. It reuses its buffers and allocates nothing per
/// event, so one instance belongs to one thread.
/// </summary>
public sealed class DipoleShower
{
    /// <summary>Under e^−20 in both z, a kernel equals its soft limit to 10⁻⁸.</summary>
    private const double DeepInPhaseSpace = 20;

    /// <summary>A smaller boost leaves the collinear cut of dipoles inside the jet within 5% of its angle.</summary>
    private const double NoticeableBoost = 0.05;

    private readonly ShowerSettings settings;
    private readonly EventBuilder builder;
    private readonly PartonEvent partons;
    private readonly ColourChain chain;
    private readonly TrialGenerator trials;

    /// <summary>2C_F/C_A.</summary>
    private readonly double quarkColour;

    /// <summary>Sets up a shower.</summary>
    /// <exception cref="ArgumentException">The coupling is not positive, or the cutoff is not between the Landau pole and Q.</exception>
    public DipoleShower(ShowerSettings settings, IRecoilScheme scheme)
        : this(settings, scheme, CollinearCut.None, null) { }

    internal DipoleShower(
        ShowerSettings settings,
        IRecoilScheme scheme,
        CollinearCut cut,
        CentralSuppression? suppression
    )
    {
        var coupling = new RunningCoupling(settings.AlphaS, settings.Colour);
        if (
            !(
                settings.AlphaS > 0
                && settings.LnCutoff is < 0 and >= LowestLnCutoff
                && coupling.IsUsableAt(settings.LnCutoff)
            )
        )
        {
            throw new ArgumentException(
                "α_s must be positive, and the cutoff must lie under Q and over both the Landau pole and e^-335 Q.",
                nameof(settings)
            );
        }

        this.settings = settings;
        builder = new EventBuilder(scheme);
        (partons, chain) = (builder.Partons, builder.Chain);
        trials = new TrialGenerator(partons, chain, coupling, settings.LnCutoff)
        {
            Cut = cut,
            Suppression = suppression,
        };
        quarkColour = 2 * settings.Colour.CF() / QcdConstants.CA;
    }

    /// <summary>k_t² must stay a normal double, with room for the factors beside it.</summary>
    internal const double LowestLnCutoff = -335;

    internal PartonEvent Event => partons;

    internal EventBuilder Builder => builder;

    /// <summary>The scale that the evolution has reached.</summary>
    internal double LnKt => trials.LnKt;

    /// <summary>The weight that the suppression has given this event so far; 1 without one.</summary>
    internal double Weight { get; private set; }

    /// <summary>Generates one unweighted event. The same seed and number give the same event.</summary>
    /// <returns>The event, valid until the next call.</returns>
    public PartonEvent Generate(ulong seed, long eventNumber)
    {
        var random = new RandomSource(seed, eventNumber);
        Start(0);
        Evolve(settings.LnCutoff, ref random);
        return partons;
    }

    internal void Start(double lnKt)
    {
        Weight = 1;
        builder.StartBorn(settings.Process);
        trials.Start(lnKt);
    }

    internal void Evolve(double lnKtEnd, ref RandomSource random)
    {
        while (BranchOnce(lnKtEnd, ref random)) { }
    }

    /// <summary>The veto algorithm: draws trials until one branches, or the scale reaches <paramref name="lnKtEnd"/>.</summary>
    internal bool BranchOnce(double lnKtEnd, ref RandomSource random)
    {
        while (trials.Next(lnKtEnd, ref random, out Trial trial))
        {
            double kept = KeptFraction(trial);
            if (kept < 1 && random.Uniform() >= kept)
            {
                Weight *= SuppressionCorrection(trial, ref random);
            }
            else if (TryBranch(trial, ref random))
            {
                Weight /= kept;
                return true;
            }
        }

        return false;
    }

    /// <summary>Branches at the present scale, where phase space must be open.</summary>
    internal void ForceBranching(ref RandomSource random)
    {
        while (!TryBranch(trials.Here(ref random), ref random)) { }
    }

    /// <summary>Accepts a trial with probability g(η̄) w_m(z_m) + g(−η̄) w_l(z_l), and carries it out.</summary>
    private bool TryBranch(in Trial trial, ref RandomSource random)
    {
        if (trials.IsOutside(trial))
        {
            return false;
        }

        TrialKinematics kinematics = Kinematics(trial);
        bool atColourEnd = random.Uniform() < kinematics.ColourEndShare;
        (double gluon, double pair) = Kernels(trial.Dipole, kinematics, atColourEnd);
        double u = random.Uniform();
        if (!kinematics.InPhaseSpace || u >= gluon + pair)
        {
            return false;
        }

        (double cosPhi, double sinPhi) = random.Azimuth();
        var emission = new Emission(partons, chain, kinematics.Point(atColourEnd), cosPhi, sinPhi);
        bool branched =
            u < gluon
                ? (u < gluon * quarkColour || !builder.IsFromQuarkJet(emission)) && builder.TryEmitGluon(emission)
                : builder.TrySplitGluon(emission, 1 + (int)(QcdConstants.Flavours * random.Uniform()));
        if (branched)
        {
            RefreshMovedDipoles();
        }

        return branched;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TrialKinematics Kinematics(in Trial trial) =>
        new(
            trial,
            trials[trial.Dipole].MassSquared,
            partons[chain[trial.Dipole].L.Parton].Energy,
            partons[chain[trial.Dipole].M.Parton].Energy
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Gluon, double Pair) Kernels(int dipole, in TrialKinematics kinematics, bool colourEnd)
    {
        bool fromGluon = partons[chain.End(dipole, colourEnd).Parton].IsGluon;
        double z = colourEnd ? kinematics.ZM : kinematics.ZL;
        return (SplittingKernels.GluonEmission(fromGluon, z), SplittingKernels.PairCreation(fromGluon, z));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double KeptFraction(in Trial trial)
    {
        if (trials.Suppression is not { } suppression || !trials.IsCentral(trial.Dipole))
        {
            return 1;
        }

        double absEtaBar = Math.Abs(trial.Y + trials[trial.Dipole].EtaShift);
        return absEtaBar < suppression.HalfWidth(trial.LnKt) ? suppression.KeptFraction(trial.LnKt, absEtaBar) : 1;
    }

    /// <summary>1 + c₀ − (the acceptance that the trial would have had). See <see cref="CentralSuppression"/>.</summary>
    private double SuppressionCorrection(in Trial trial, ref RandomSource random)
    {
        if (quarkColour == 1 && trials[trial.Dipole].LnMassBound - trial.LnKt - Math.Abs(trial.Y) > DeepInPhaseSpace)
        {
            return 1;
        }

        double bornColour = settings.Process == BornProcess.QQ ? quarkColour : 1;
        TrialKinematics kinematics = Kinematics(trial);
        if (kinematics.ZL + kinematics.ZM >= 1)
        {
            return 1 + bornColour;
        }

        double colour = 1;
        if (quarkColour != 1)
        {
            (double cosPhi, double sinPhi) = random.Azimuth();
            colour = builder.IsFromQuarkJet(new Emission(partons, chain, kinematics.Point(true), cosPhi, sinPhi))
                ? quarkColour
                : 1;
        }

        (double gluonM, double pairM) = Kernels(trial.Dipole, kinematics, colourEnd: true);
        (double gluonL, double pairL) = Kernels(trial.Dipole, kinematics, colourEnd: false);
        double share = kinematics.ColourEndShare;
        return 1 + bornColour - share * (colour * gluonM + pairM) - (1 - share) * (colour * gluonL + pairL);
    }

    /// <summary>Recoil keeps the mass of a dipole inside the jet, so only those at the jet's edge are measured again.</summary>
    private void RefreshMovedDipoles()
    {
        int emitted = partons.Count - 1;
        int first = partons[emitted].ColourDipole,
            second = partons[emitted].AnticolourDipole;
        bool insideToo = trials.Cut.IsActive && Math.Abs(builder.Map.BoostFactor - 1) > NoticeableBoost;
        RecoilingJet jet = builder.Jet;
        Refresh(first);
        Refresh(second);
        foreach (int member in jet.Members)
        {
            int colour = partons[member].ColourDipole,
                anticolour = partons[member].AnticolourDipole;
            if (IsOther(colour) && (insideToo || !jet.Contains(chain[colour].L.Parton)))
            {
                trials.Refresh(colour);
            }

            if (IsOther(anticolour) && !jet.Contains(chain[anticolour].M.Parton))
            {
                trials.Refresh(anticolour);
            }
        }

        ref Parton spectator = ref partons[builder.Spectator];
        Refresh(IsOther(spectator.ColourDipole) ? spectator.ColourDipole : Parton.None);
        Refresh(IsOther(spectator.AnticolourDipole) ? spectator.AnticolourDipole : Parton.None);

        bool IsOther(int dipole) => dipole != Parton.None && dipole != first && dipole != second;

        void Refresh(int dipole)
        {
            if (dipole != Parton.None)
            {
                trials.Refresh(dipole);
            }
        }
    }
}
