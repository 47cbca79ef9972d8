namespace JetRecoil.Analysis;

/// <summary>One step of a Lund declustering: a softer branch leaves a harder one.</summary>
/// <param name="SoftEnergy">The energy of the softer branch.</param>
/// <param name="Chord2">2(1 − cos θ) between the branches.</param>
/// <remarks>In the limit α_s → 0, asking for a value that a double cannot hold throws <see cref="OverflowException"/>.</remarks>
public readonly record struct Declustering(double SoftEnergy, double Chord2)
{
    private readonly Declustering<Wide> step = new(SoftEnergy, Chord2);

    internal Declustering(Declustering<Wide> step)
        : this(1, 1) => this.step = step;

    /// <summary>The energy of the softer branch.</summary>
    public double SoftEnergy
    {
        get => AsDouble.Held(AsDouble.Marked(step.SoftEnergy), "Declustering.SoftEnergy");
        init => step = step with { SoftEnergy = value };
    }

    /// <summary>2(1 − cos θ) between the branches.</summary>
    public double Chord2
    {
        get => AsDouble.Held(AsDouble.Marked(step.Chord2), "Declustering.Chord2");
        init => step = step with { Chord2 = value };
    }

    /// <summary>k_t = E_soft sin θ.</summary>
    public double Kt => AsDouble.Term(step.Kt, "Declustering.Kt");

    /// <summary>η = −ln tan(θ/2).</summary>
    public double Eta => step.Eta;

    /// <summary>e^−|η|, without a logarithm.</summary>
    public double ExpMinusAbsEta => AsDouble.Held(AsDouble.Marked(step.ExpMinusAbsEta), "Declustering.ExpMinusAbsEta");

    /// <summary>k_t e^(−β|η|).</summary>
    public double Scaled(double beta) => AsDouble.Term(step.Scaled(beta), "Declustering.Scaled");
}
