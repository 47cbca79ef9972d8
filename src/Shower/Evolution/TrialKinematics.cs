using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>The momentum fractions of a trial, and how the two dipole ends share it.</summary>
internal readonly struct TrialKinematics
{
    private const double ExpMinusTwo = 0.1353352832366127;

    private readonly int dipole;
    private readonly double ktSquared,
        expMinusTwoEtaBar;
    private readonly bool nearIsColourEnd;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TrialKinematics(in Trial trial, double massSquared, double energyL, double energyM)
    {
        double plus = Math.Exp(trial.LnKt + trial.Y),
            minus = Math.Exp(trial.LnKt - trial.Y);
        double inverseMass = 1 / Math.Sqrt(massSquared);
        (dipole, ktSquared) = (trial.Dipole, plus * minus);
        (ZM, ZL) = (plus * inverseMass, minus * inverseMass);

        // e^(2η̄) = z_m E_m/(z_l E_l)
        double towardsM = ZM * energyM,
            towardsL = ZL * energyL;
        nearIsColourEnd = towardsM > towardsL;
        expMinusTwoEtaBar = double.MinNative(towardsM, towardsL) / double.MaxNative(towardsM, towardsL);
        double nearShare =
            expMinusTwoEtaBar < ExpMinusTwo ? 1 : SplittingKernels.Partition(-0.5 * Math.Log(expMinusTwoEtaBar));
        ColourEndShare = nearIsColourEnd ? nearShare : 1 - nearShare;
    }

    public double ZL { get; }

    public double ZM { get; }

    /// <summary>g(η̄).</summary>
    public double ColourEndShare { get; }

    public bool InPhaseSpace => double.MaxNative(ZL, ZM) < 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DipolePoint Point(bool splitsAtColourEnd) =>
        new(dipole, Math.Sqrt(ktSquared), Math.Sqrt(expMinusTwoEtaBar), nearIsColourEnd, splitsAtColourEnd);
}
