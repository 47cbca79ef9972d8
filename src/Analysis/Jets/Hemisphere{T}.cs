namespace JetRecoil.Analysis;

/// <summary>One side of the plane normal to the thrust axis. <see cref="Hemisphere"/> explains the terms.</summary>
internal sealed class Hemisphere<T>(Momenta<T> momenta) : IHemisphere
    where T : struct, IReal<T>
{
    public int Count { get; private set; }

    public Vec3 Axis { get; private set; }

    public T Broadening { get; private set; }

    public T ThrustDeficit { get; private set; }

    public T MassSquared { get; private set; }

    /// <summary>The largest 2(1 − cos θ) between a parton and the axis.</summary>
    public T WidestChord2 { get; private set; }

    /// <summary>With offsets from the axis.</summary>
    public OffsetArrays<T> Partons { get; } = new();

    double IHemisphere.ShownBroadening => AsDouble.Term(momenta.ShownQ * Broadening, "Hemisphere.Broadening");

    double IHemisphere.ShownThrustDeficit => AsDouble.Term(momenta.ShownQ * ThrustDeficit, "Hemisphere.ThrustDeficit");

    double IHemisphere.ShownEnergy(int i) =>
        AsDouble.Held(AsDouble.Marked(momenta.ShownQ * Partons.Energy(i)), "Hemisphere.Energy");

    Vec3 IHemisphere.ShownOffset(int i) => AsDouble.Held(AsDouble.Marked(Partons[i]), "Hemisphere.Offset");

    /// <summary>Takes the partons with one sign, and centres their offsets on their total momentum.</summary>
    public void Fill(FlatEvent<T> source, bool[] forward, bool wanted, Vec3 roughAxis)
    {
        double side = source.Origin.Dot(roughAxis) > 0 ? 0 : 1;
        Partons.Reserve(source.Count);
        int count = 0;
        for (int i = 0; i < source.Count; i++)
        {
            // Written always and kept by counting: the sign is a coin toss, which a branch would mispredict.
            Partons[count] = source.Across(source.Partons[i], source.Side[i] - side);
            Partons.SetEnergy(count, source.Partons.Energy(i));
            count += forward[i] == wanted ? 1 : 0;
        }

        T energy = default;
        Vec3<T> sum = default;
        for (int i = 0; i < count; i++)
        {
            energy += Partons.Energy(i);
            sum += Partons.Energy(i) * Partons[i];
        }

        Count = count;
        Centre(source.BornDirection(side), 1 / energy * sum, energy);
    }

    /// <summary>The velocity is V = n + ū, and the axis is V + â μ²/(1 + v), with μ² = Σ E |u − ū|²/Σ E.</summary>
    private void Centre(Vec3 reference, Vec3<T> mean, T energy)
    {
        T spread = default;
        for (int i = 0; i < Count; i++)
        {
            spread += Partons.Energy(i) * (Partons[i] - mean).Norm2;
        }

        Vec3 velocity = reference + mean.ToVec3();
        double speed = velocity.Norm;
        Axis = 1 / speed * velocity;
        Vec3<T> centre = mean + spread / (energy * (1 + speed)) * (Vec3<T>)Axis;
        T pt = default;
        T deficit = default;
        T widest = default;
        for (int i = 0; i < Count; i++)
        {
            T chord2 = (Partons[i] -= centre).Norm2;
            pt += Partons.Energy(i) * T.Sqrt(chord2 * double.MaxNative(1 - 0.25 * chord2.ToDouble(), 0));
            deficit += Partons.Energy(i) * chord2;
            widest = T.Max(widest, chord2);
        }

        Broadening = 0.5 * pt;
        ThrustDeficit = 0.5 * deficit;
        MassSquared = energy * spread;
        WidestChord2 = widest;
    }
}
