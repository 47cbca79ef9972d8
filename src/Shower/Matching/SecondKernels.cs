using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The rates at which second branchings are proposed, in units of the soft rate. Summed over an event's histories they
/// cover its exact density, but for the share that docs/four-partons.md gives.
/// </summary>
internal static class SecondKernels
{
    /// <summary>A bound on the sum of <see cref="Gluon"/> and <see cref="Pair"/>.</summary>
    public const double Ceiling = GluonHeadroom + PairCeiling;

    public const double PairCeiling = PairFactor / 4;

    private const double GluonHeadroom = 2;

    /// <summary>Without the 1.2, the two dipoles would just cover a polarised gluon's splitting at its most likely azimuth.</summary>
    private const double PairFactor = 1.2 * QcdConstants.Flavours * QcdConstants.TR / QcdConstants.CA;

    /// <summary>Of the near end, which recoils.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Gluon(bool fromGluon, double z) =>
        GluonHeadroom * SplittingKernels.GluonEmission(fromGluon, z);

    /// <summary>Of the gluon, at any η̄.</summary>
    public static double Pair(double z) => PairFactor * z * (1 - z);

    /// <summary>
    /// What multiplies a pair's rate, from k_t² of the first branching over that of the second. A pair may be the harder one, since
    /// no ordered history leads to some events. This factor cancels the 1/k_t² of the first.
    /// </summary>
    public static double Rise(double kt2Ratio) => double.MinNative(kt2Ratio, 1);
}
