namespace JetRecoil.Analysis;

/// <summary>One step of a Lund declustering: a softer branch leaves a harder one.</summary>
/// <param name="SoftEnergy">The energy of the softer branch.</param>
/// <param name="Chord2">2(1 − cos θ) between the branches.</param>
public readonly record struct Declustering(double SoftEnergy, double Chord2)
{
    /// <summary>k_t = E_soft sin θ.</summary>
    public double Kt => SoftEnergy * Math.Sqrt(Chord2 * (1 - 0.25 * Chord2));

    /// <summary>η = −ln tan(θ/2).</summary>
    public double Eta => -0.5 * Math.Log(Chord2 / (4 - Chord2));

    /// <summary>e^−|η|, without a logarithm.</summary>
    public double ExpMinusAbsEta => Math.Sqrt(Chord2 < 2 ? Chord2 / (4 - Chord2) : (4 - Chord2) / Chord2);

    /// <summary>k_t e^(−β|η|).</summary>
    public double Scaled(double beta) =>
        beta switch
        {
            0 => Kt,
            0.5 => Kt * Math.Sqrt(ExpMinusAbsEta),
            1 => Kt * ExpMinusAbsEta,
            _ => Kt * Math.Pow(ExpMinusAbsEta, beta),
        };
}
