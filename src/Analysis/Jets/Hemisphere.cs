namespace JetRecoil.Analysis;

/// <summary>The partons on one side of the plane normal to the thrust axis.</summary>
/// <remarks>In the limit α_s → 0, asking for a value that a double cannot hold throws <see cref="OverflowException"/>.</remarks>
public sealed class Hemisphere
{
    private readonly IHemisphere source;

    internal Hemisphere(IHemisphere source) => this.source = source;

    /// <summary>The number of partons.</summary>
    public int Count => source.Count;

    /// <summary>The direction of the hemisphere's total momentum, which is ± the thrust axis.</summary>
    public Vec3 Axis => source.Axis;

    /// <summary>Σ|p × n_T|/2.</summary>
    public double Broadening => source.ShownBroadening;

    /// <summary>Σ E (1 − cos θ): this hemisphere's part of 1 − T.</summary>
    public double ThrustDeficit => source.ShownThrustDeficit;

    /// <summary>The energy of the hemisphere's i-th parton.</summary>
    public double Energy(int i) => source.ShownEnergy(i);

    /// <summary>n_i − <see cref="Axis"/>, with full relative precision. Its squared length is 2(1 − cos θ).</summary>
    public Vec3 Offset(int i) => source.ShownOffset(i);
}

/// <summary>A hemisphere of either number type, in doubles.</summary>
internal interface IHemisphere
{
    int Count { get; }

    Vec3 Axis { get; }

    double ShownBroadening { get; }

    double ShownThrustDeficit { get; }

    double ShownEnergy(int i);

    Vec3 ShownOffset(int i);
}
