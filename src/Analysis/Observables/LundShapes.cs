namespace JetRecoil.Analysis;

/// <summary>S_β = Σ k_t e^(−β|η|) over the primary declusterings.</summary>
internal sealed class LundSum(double beta) : BuiltInShape(Invariant($"S{beta}"), beta, IdealForm.Sum)
{
    internal override T Measure<T>(EventAnalysis<T> analysis)
    {
        T sum = default;
        foreach (Declustering<T> step in analysis.Cambridge.Primaries)
        {
            sum += step.Scaled(Beta);
        }

        return sum;
    }

    public override double LnMultipleEmissionFactor(double rPrime) => LnAdditiveFactor(rPrime);
}

/// <summary>M_β = max k_t e^(−β|η|) over the primary declusterings.</summary>
internal sealed class LundMaximum(double beta) : BuiltInShape(Invariant($"M{beta}"), beta, IdealForm.Maximum)
{
    internal override T Measure<T>(EventAnalysis<T> analysis)
    {
        T largest = default;
        foreach (Declustering<T> step in analysis.Cambridge.Primaries)
        {
            largest = T.Max(largest, step.Scaled(Beta));
        }

        return largest;
    }

    public override double LnMultipleEmissionFactor(double rPrime) => 0;
}
