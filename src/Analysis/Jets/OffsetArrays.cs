using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Analysis;

/// <summary>Energies and direction offsets as a structure of arrays, with room to read whole lanes past the end.</summary>
internal sealed class OffsetArrays<T>
    where T : struct, IReal<T>
{
    private double[] energies = [];
    private double[] xs = [];
    private double[] ys = [];
    private double[] zs = [];
    private long[] energyPowers = [];
    private long[] offsetPowers = [];

    public int Capacity => xs.Length;

    public Vec3<T> this[int i]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(xs[i], ys[i], zs[i], typeof(T) == typeof(Narrow) ? 0 : offsetPowers[i]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            xs[i] = value.X;
            ys[i] = value.Y;
            zs[i] = value.Z;
            if (typeof(T) != typeof(Narrow))
            {
                offsetPowers[i] = value.Exponent;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Energy(int i) => T.FromParts(energies[i], typeof(T) == typeof(Narrow) ? 0 : energyPowers[i]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetEnergy(int i, T energy)
    {
        energies[i] = energy.Mantissa;
        if (typeof(T) != typeof(Narrow))
        {
            energyPowers[i] = energy.Exponent;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes<T> EnergiesFrom(int first) =>
        new(
            Vector256.Create(energies, first),
            typeof(T) == typeof(Narrow) ? default : Vector256.Create(energyPowers, first)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OffsetLanes<T> OffsetsFrom(int first) =>
        new(
            Vector256.Create(xs, first),
            Vector256.Create(ys, first),
            Vector256.Create(zs, first),
            typeof(T) == typeof(Narrow) ? default : Vector256.Create(offsetPowers, first)
        );

    /// <summary>Makes room for <paramref name="count"/> entries. If it has to grow, it loses its contents and says so.</summary>
    public bool Reserve(int count)
    {
        if (Capacity >= count + Lanes.Count)
        {
            return false;
        }

        int length = 2 * count + 64;
        energies = new double[length];
        xs = new double[length];
        ys = new double[length];
        zs = new double[length];
        energyPowers = new long[length];
        offsetPowers = new long[length];
        return true;
    }
}
