namespace JetRecoil.Analysis;

/// <summary>The partons on one side of the plane normal to the thrust axis.</summary>
public sealed class Hemisphere
{
    internal Hemisphere() { }

    /// <summary>The number of partons.</summary>
    public int Count { get; private set; }

    /// <summary>The direction of the hemisphere's total momentum, which is ± the thrust axis.</summary>
    public Vec3 Axis { get; private set; }

    /// <summary>Σ|p × n_T|/2.</summary>
    public double Broadening { get; private set; }

    /// <summary>Σ E (1 − cos θ): this hemisphere's part of 1 − T.</summary>
    public double ThrustDeficit { get; private set; }

    /// <summary>The largest 2(1 − cos θ) between a parton and the axis.</summary>
    internal double WidestChord2 { get; private set; }

    internal OffsetArrays Partons { get; } = new();

    /// <summary>The energy of the hemisphere's i-th parton.</summary>
    public double Energy(int i) => Partons.Energy[i];

    /// <summary>n_i − <see cref="Axis"/>, with full relative precision. Its squared length is 2(1 − cos θ).</summary>
    public Vec3 Offset(int i) => Partons[i];

    /// <summary>Takes the partons with one sign, and centres their offsets on their total momentum.</summary>
    internal void Fill(FlatEvent source, bool[] forward, bool wanted, Vec3 roughAxis)
    {
        double side = source.Origin.Dot(roughAxis) > 0 ? 0 : 1,
            energy = 0;
        Partons.Reserve(source.Count);
        Vec3 sum = default;
        int count = 0;
        for (int i = 0; i < source.Count; i++)
        {
            // Written always and kept by counting: the sign is a coin toss, which a branch would mispredict.
            Partons[count] = source.OffsetFromBorn(i, side);
            Partons.Energy[count] = source.Partons.Energy[i];
            count += forward[i] == wanted ? 1 : 0;
        }

        for (int i = 0; i < count; i++)
        {
            energy += Partons.Energy[i];
            sum += Partons.Energy[i] * Partons[i];
        }

        Count = count;
        Centre(source.BornDirection(side), 1 / energy * sum, energy);
    }

    /// <summary>The velocity is V = n + ū, and the axis is V + â μ²/(1 + v), with μ² = Σ E |u − ū|²/Σ E.</summary>
    private void Centre(Vec3 reference, Vec3 mean, double energy)
    {
        double spread = 0;
        for (int i = 0; i < Count; i++)
        {
            spread += Partons.Energy[i] * (Partons[i] - mean).Norm2;
        }

        double speed = (reference + mean).Norm,
            pt = 0,
            deficit = 0,
            widest = 0;
        Axis = 1 / speed * (reference + mean);
        Vec3 centre = mean + spread / (energy * (1 + speed)) * Axis;
        for (int i = 0; i < Count; i++)
        {
            double chord2 = (Partons[i] -= centre).Norm2;
            pt += Partons.Energy[i] * Math.Sqrt(chord2 * double.MaxNative(1 - 0.25 * chord2, 0));
            deficit += Partons.Energy[i] * chord2;
            widest = double.MaxNative(widest, chord2);
        }

        (Broadening, ThrustDeficit, WidestChord2) = (0.5 * pt, 0.5 * deficit, widest);
    }
}
