using System.Numerics;

namespace JetRecoil.Analysis;

/// <summary>Finds the signs that maximise |Σ ± p_i|, over the partons whose side is in doubt.</summary>
internal sealed class ThrustSearch
{
    /// <summary>Up to here, 2^m sums cost less than the m³ walk over planes, and cope with coplanar momenta.</summary>
    private const int MostForAllSigns = 9;

    private Vec3[] doubtful = [];
    private int count;
    private Vec3 best;
    private double bestNorm2;

    public Vec3 BestAxis<T>(FlatEvent<T> source, Vec3 trialAxis, double leastSafeCosine)
        where T : struct, IReal<T>
    {
        if (doubtful.Length < source.Count)
        {
            doubtful = new Vec3[source.Side.Length];
        }

        Vec3 settled = default;
        (count, bestNorm2) = (0, 0);
        for (int i = 0; i < source.Count; i++)
        {
            double cosine = source.Direction(i).Dot(trialAxis);
            Vec3 momentum = Math.CopySign(source.Partons.Energy(i).ToDouble(), cosine) * source.Direction(i);
            if (Math.Abs(cosine) < leastSafeCosine)
            {
                doubtful[count++] = momentum;
            }
            else
            {
                settled += momentum;
            }
        }

        if (count <= MostForAllSigns)
        {
            TryAllSigns(settled);
        }
        else
        {
            TryAllPlanes(settled);
        }

        return best.Unit();
    }

    /// <summary>In Gray-code order, each sum differs from the last by one sign.</summary>
    private void TryAllSigns(Vec3 sum)
    {
        for (int i = 0; i < count; i++)
        {
            sum += doubtful[i];
        }

        Offer(sum);
        for (int step = 1; step < 1 << count; step++)
        {
            ref Vec3 flipped = ref doubtful[BitOperations.TrailingZeroCount(step)];
            flipped = -flipped;
            sum += 2 * flipped;
            Offer(sum);
        }
    }

    /// <summary>The dividing plane can be turned until it holds two momenta, without changing any other sign.</summary>
    private void TryAllPlanes(Vec3 settled)
    {
        ReadOnlySpan<Vec3> p = doubtful.AsSpan(0, count);
        for (int i = 1; i < p.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                Vec3 normal = p[i].Cross(p[j]),
                    others = default;
                for (int k = 0; k < p.Length; k++)
                {
                    if (k != i && k != j)
                    {
                        others += Math.CopySign(1, p[k].Dot(normal)) * p[k];
                    }
                }

                OfferWithPair(settled + others, p[i], p[j]);
                OfferWithPair(settled - others, p[i], p[j]);
            }
        }
    }

    private void OfferWithPair(Vec3 rest, Vec3 a, Vec3 b)
    {
        Offer(rest + a + b);
        Offer(rest + a - b);
        Offer(rest - a + b);
        Offer(rest - a - b);
    }

    private void Offer(Vec3 sum)
    {
        if (sum.Norm2 > bestNorm2)
        {
            (best, bestNorm2) = (sum, sum.Norm2);
        }
    }
}
