using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The shower: it takes trials, and turns those that it accepts into partons. It knows no weight, cut or observable.
/// It reuses its buffers and allocates nothing per event, so one instance belongs to one thread.
/// </summary>
internal sealed class DipoleShower<T>
    where T : struct, IReal<T>
{
    private readonly BornProcess process;
    private readonly Partition partition;

    /// <summary>2C_F/C_A.</summary>
    private readonly double quarkColour;

    public DipoleShower(BornProcess process, ColourScheme colour, ShowerModel model)
    {
        this.process = process;
        partition = model.Partition;
        quarkColour = 2 * colour.CF() / QcdConstants.CA;
        Ordering = model.Ordering;
        Builder = new EventBuilder<T>(model.Scheme, model.Map);
        Momenta = Builder.Momenta;
        Chain = Builder.Chain;
    }

    public Ordering Ordering { get; }

    public EventBuilder<T> Builder { get; }

    public Momenta<T> Momenta { get; }

    public ColourChain Chain { get; }

    public void StartBorn() => Builder.StartBorn(process);

    /// <summary>The veto algorithm, until the source runs dry.</summary>
    public void Evolve(ITrialSource<T> trials, ref RandomSource random)
    {
        while (trials.Next(ref random, out Trial<T> trial))
        {
            // Accept with the probability g(η̄) w_m(z_m) + g(−η̄) w_l(z_l).
            bool atColourEnd = trial.EndChoice < ColourEndShare(trial);
            (double gluon, double pair) = Kernels(trial, atColourEnd);
            if (!(trial.Acceptance < gluon + pair && T.Max(trial.ZL, trial.ZM) < 1))
            {
                continue;
            }

            // Find the jet, recoil and record. The quark's colour factor and the map can still veto.
            var emission = new Emission<T>(Momenta, Chain, PointOf(trial, atColourEnd), trials.Azimuth(ref random));
            bool branched =
                trial.Acceptance < gluon
                    ? (trial.Acceptance < gluon * quarkColour || !Builder.IsFromQuarkJet(emission.Site))
                        && Builder.TryEmitGluon(emission)
                    : Builder.TrySplitGluon(emission, flavour: 1 + (int)(QcdConstants.Flavours * random.Uniform()));
            if (branched)
            {
                trials.Branched(Builder.ChangedDipoles(trials.AngleTolerance), ref random);
            }
        }
    }

    /// <summary>g, from e^2η̄ = z_m E_m/(z_l E_l), or in the dipole's frame from e^2y = z_m/z_l.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ColourEndShare(in Trial<T> trial)
    {
        (T towardsL, T towardsM) = partition.InDipoleFrame ? (trial.ZL, trial.ZM) : EnergiesTaken(trial);
        double ratio = (T.Min(towardsM, towardsL) / T.Max(towardsM, towardsL)).ToDouble();
        double larger = ratio < partition.RatioAtReach ? 1 : partition.Share(-0.5 * Math.Log(ratio));
        return towardsM > towardsL ? larger : 1 - larger;
    }

    /// <summary>w(z) of one end, for emitting a gluon and for splitting into a pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Gluon, double Pair) Kernels(in Trial<T> trial, bool colourEnd)
    {
        bool fromGluon = Builder.Partons[Chain.End(trial.Dipole, colourEnd).Parton].IsGluon;
        double z = (colourEnd ? trial.ZM : trial.ZL).ToDouble();
        return (SplittingKernels.GluonEmission(fromGluon, z), SplittingKernels.PairCreation(fromGluon, z));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DipolePoint<T> PointOf(in Trial<T> trial, bool splitsAtColourEnd)
    {
        (T towardsL, T towardsM) = EnergiesTaken(trial);
        T expMinusEtaBar = T.Sqrt(T.Min(towardsM, towardsL) / T.Max(towardsM, towardsL));
        return new(trial.Dipole, T.Sqrt(trial.KtSquared), expMinusEtaBar, towardsM > towardsL, splitsAtColourEnd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T L, T M) EnergiesTaken(in Trial<T> trial)
    {
        ref Dipole dipole = ref Chain[trial.Dipole];
        return (trial.ZL * Momenta[dipole.L.Parton].Energy, trial.ZM * Momenta[dipole.M.Parton].Energy);
    }
}
