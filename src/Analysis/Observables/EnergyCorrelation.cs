using System.Runtime.Intrinsics;
using static JetRecoil.Analysis.OffsetArrays;

namespace JetRecoil.Analysis;

/// <summary>FC_x = Σ_{i≠j} E_i E_j |sin θ|^x (1 − |cos θ|)^(1−x) within each thrust hemisphere, for x = 0, ½ or 1.</summary>
internal sealed class EnergyCorrelation(double x) : EventShape(Invariant($"FC{x}"), beta: 1 - x)
{
    public override double Measure(AnalysedEvent analysed) =>
        2 * (SumOverPairs(analysed.Forward) + SumOverPairs(analysed.Backward));

    public override double LnMultipleEmissionFactor(double rPrime) => LnAdditiveFactor(rPrime);

    private double SumOverPairs(Hemisphere hemisphere)
    {
        OffsetArrays partons = hemisphere.Partons;
        (double[] xs, double[] ys, double[] zs, double[] energies) = (partons.X, partons.Y, partons.Z, partons.Energy);
        Vector256<double> sum = default;
        for (int i = 1; i < hemisphere.Count; i++)
        {
            Vector256<double> xi = Vector256.Create(xs[i]),
                yi = Vector256.Create(ys[i]),
                zi = Vector256.Create(zs[i]),
                row = default;
            Vector256<long> index = Vector256<long>.Indices,
                limit = Vector256.Create((long)i);
            for (int j = 0; j < i; j += Lanes, index += Vector256.Create((long)Lanes))
            {
                Vector256<double> dx = xi - Load(xs, j),
                    dy = yi - Load(ys, j),
                    dz = zi - Load(zs, j);
                row +=
                    (Load(energies, j) * AngularWeight(0.5 * (dx * dx + dy * dy + dz * dz)))
                    & Vector256.LessThan(index, limit).AsDouble();
            }

            sum += energies[i] * row;
        }

        return sum[0] + sum[1] + sum[2] + sum[3];
    }

    private Vector256<double> AngularWeight(Vector256<double> oneMinusCos)
    {
        Vector256<double> onePlusCos = Vector256.MaxNative(Vector256.Create(2.0) - oneMinusCos, Vector256<double>.Zero);
        Vector256<double> oneMinusAbsCos = Vector256.MinNative(oneMinusCos, onePlusCos);
        if (x == 0)
        {
            return oneMinusAbsCos;
        }

        Vector256<double> sine = Vector256.Sqrt(oneMinusCos * onePlusCos);
        return x == 1 ? sine : Vector256.Sqrt(sine * oneMinusAbsCos);
    }
}
