using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>Emissions with |η| above <paramref name="From"/> fall on the Lund leaf of <paramref name="Leaf"/>.</summary>
/// <param name="From">The lower bound of |η|. The upper bound is that of the interval before.</param>
/// <param name="Leaf">The parton that owns the leaf.</param>
/// <param name="Wider">The next interval, towards η = 0.</param>
internal record struct RapidityInterval(double From, int Leaf, int Wider);

/// <summary>
/// The interval lists of all dipoles (paper, sections 3.2 to 3.4). Every list has a boundary at η = 0, so it is
/// kept as two halves, each linked from its dipole end inwards, and one code serves both signs of η.
/// </summary>
internal sealed class RapidityIntervals
{
    private RapidityInterval[] pool = new RapidityInterval[256];
    private int count;

    public RapidityInterval this[int index] => pool.At(index);

    public void Clear() => count = 0;

    /// <summary>A half list that is all one leaf.</summary>
    public int Whole(int leaf) => Add(0, leaf, Parton.None);

    /// <summary>The interval of a half list that holds |η|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int list, double rapidity)
    {
        while (rapidity < pool.At(list).From)
        {
            list = pool.At(list).Wider;
        }

        return list;
    }

    /// <summary>
    /// Cuts a half list at a new gluon. The old list keeps what is more collinear, stretched to η = 0.
    /// The returned list has the gluon's leaf above the cut, and what was wider below it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SplitAt(int interval, double rapidity, int gluon)
    {
        int wider = Add(pool.At(interval).From, pool.At(interval).Leaf, pool.At(interval).Wider);
        pool.At(interval).From = 0;
        pool.At(interval).Wider = Parton.None;
        return Add(rapidity, gluon, wider);
    }

    /// <summary>g → qq̄: the new quark's leaf takes the tip of the gluon's, or all of it if the pair is wider.</summary>
    public int GiveTipTo(int list, double pairRapidity, int quark)
    {
        if (pairRapidity > pool.At(list).From)
        {
            return Add(pairRapidity, quark, list);
        }

        pool.At(list).Leaf = quark;
        return list;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(double from, int leaf, int wider)
    {
        if (count == pool.Length)
        {
            Array.Resize(ref pool, 2 * count);
        }

        ref RapidityInterval added = ref pool.At(count);
        added.From = from;
        added.Leaf = leaf;
        added.Wider = wider;
        return count++;
    }
}
