using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Analysis;

/// <summary>
/// Energies and direction offsets as a structure of arrays, with room to read whole vectors past the end.
/// All vector code here is four lanes wide and unfused, so it gives the same bits with or without AVX.
/// </summary>
internal sealed class OffsetArrays
{
    public const int Lanes = 4;

    public double[] Energy { get; private set; } = [];

    public double[] X { get; private set; } = [];

    public double[] Y { get; private set; } = [];

    public double[] Z { get; private set; } = [];

    public Vec3 this[int i]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(X[i], Y[i], Z[i]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => (X[i], Y[i], Z[i]) = value;
    }

    /// <summary>Makes room for <paramref name="count"/> entries. If it has to grow, it loses its contents and says so.</summary>
    public bool Reserve(int count)
    {
        if (X.Length >= count + Lanes)
        {
            return false;
        }

        int length = 2 * count + 64;
        (Energy, X, Y, Z) = (new double[length], new double[length], new double[length], new double[length]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Load(double[] array, int index) => Vector256.Create(array, index);
}
