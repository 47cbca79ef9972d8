namespace JetRecoil.Analysis;

/// <summary>S_β = Σ k_t e^(−β|η|) over the primary declusterings.</summary>
internal sealed class LundSum(double beta) : EventShape(Invariant($"S{beta}"), beta)
{
    public override double Measure(AnalysedEvent analysed)
    {
        double sum = 0;
        foreach (Declustering step in analysed.PrimaryDeclusterings)
        {
            sum += step.Scaled(Beta);
        }

        return sum;
    }

    public override double LnMultipleEmissionFactor(double rPrime) => LnAdditiveFactor(rPrime);
}

/// <summary>M_β = max k_t e^(−β|η|) over the primary declusterings.</summary>
internal sealed class LundMaximum(double beta) : EventShape(Invariant($"M{beta}"), beta)
{
    public override double Measure(AnalysedEvent analysed)
    {
        double largest = 0;
        foreach (Declustering step in analysed.PrimaryDeclusterings)
        {
            largest = Math.Max(largest, step.Scaled(Beta));
        }

        return largest;
    }

    public override double LnMultipleEmissionFactor(double rPrime) => 0;
}
