using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Analysis;

/// <summary>FC_x = Σ_{i≠j} E_i E_j |sin θ|^x (1 − |cos θ|)^(1−x) within each thrust hemisphere, for x = 0, ½ or 1.</summary>
internal sealed class EnergyCorrelation(double x) : BuiltInShape(Invariant($"FC{x}"), beta: 1 - x, IdealForm.Sum)
{
    internal override T Measure<T>(EventAnalysis<T> analysis) =>
        2 * (SumOverPairs(analysis.Forward) + SumOverPairs(analysis.Backward));

    public override double LnMultipleEmissionFactor(double rPrime) => LnAdditiveFactor(rPrime);

    private T SumOverPairs<T>(Hemisphere<T> hemisphere)
        where T : struct, IReal<T>
    {
        OffsetArrays<T> partons = hemisphere.Partons;
        Lanes<T> sum = default;
        for (int i = 1; i < hemisphere.Count; i++)
        {
            OffsetLanes<T> from = partons[i];
            Lanes<T> row = default;
            Vector256<long> index = Vector256<long>.Indices;
            Vector256<long> limit = Vector256.Create((long)i);
            for (int j = 0; j < i; j += Lanes.Count, index += Vector256.Create((long)Lanes.Count))
            {
                Lanes<T> weight = AngularWeight((Lanes<T>)(T)0.5 * (from - partons.OffsetsFrom(j)).Norm2);
                row += (partons.EnergiesFrom(j) * weight).Where(Vector256.LessThan(index, limit));
            }

            sum += partons.Energy(i) * row;
        }

        return sum.Total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes<T> AngularWeight<T>(Lanes<T> oneMinusCos)
        where T : struct, IReal<T>
    {
        Lanes<T> onePlusCos = ((Lanes<T>)(T)2 - oneMinusCos).AtLeastZero();
        Lanes<T> oneMinusAbsCos = Lanes<T>.Min(oneMinusCos, onePlusCos);
        if (x == 0)
        {
            return oneMinusAbsCos;
        }

        Lanes<T> sine = (oneMinusCos * onePlusCos).Sqrt();
        return x == 1 ? sine : (sine * oneMinusAbsCos).Sqrt();
    }
}
