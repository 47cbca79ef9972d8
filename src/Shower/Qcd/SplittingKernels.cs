using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>The DGLAP kernels of one dipole end, divided by their soft limit. Their sum never exceeds 1.</summary>
internal static class SplittingKernels
{
    /// <summary>(1 + (1−z)²)/2 from a quark, (1 + (1−z)³)/2 from a gluon. Neither kernel has a branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double GluonEmission(bool fromGluon, double z)
    {
        double rest = 1 - z;
        return 0.5 + 0.5 * rest * rest * (1 - z * (fromGluon ? 1 : 0));
    }

    /// <summary>g → qq̄: n_f T_R z (1−z)²/C_A.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PairCreation(bool fromGluon, double z) =>
        QcdConstants.Flavours * QcdConstants.TR / QcdConstants.CA * z * (1 - z) * (1 - z) * (fromGluon ? 1 : 0);

    public static double Total(bool fromGluon, double z) => GluonEmission(fromGluon, z) + PairCreation(fromGluon, z);
}
