using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>The DGLAP kernels of one dipole end, divided by their soft limit. Their sum never exceeds 1.</summary>
internal static class SplittingKernels
{
    /// <summary>(1 + (1−z)²)/2 from a quark, (1 + (1−z)³)/2 from a gluon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double GluonEmission(bool fromGluon, double z)
    {
        double rest = 1 - z;
        return 0.5 + 0.5 * rest * rest * (fromGluon ? rest : 1);
    }

    /// <summary>g → qq̄: n_f T_R z (1−z)²/C_A.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PairCreation(bool fromGluon, double z) =>
        fromGluon ? QcdConstants.Flavours * QcdConstants.TR / QcdConstants.CA * z * (1 - z) * (1 - z) : 0;

    /// <summary>g(η̄): the share of the end that positive η̄ points to. It rises smoothly from 0 at −1 to 1 at +1.</summary>
    public static double Partition(double etaBar)
    {
        double x = Math.Clamp(etaBar, -1, 1),
            x2 = x * x;
        return 0.5 + 15.0 / 16 * x * (1 - x2 * (2.0 / 3 - x2 / 5));
    }
}
