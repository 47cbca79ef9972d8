using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>Follows an event's polarisations, and says how they weigh the azimuth of a branching. Each hangs on its splitting end.</summary>
/// <remarks>
/// The plane of a branching is the circle through the directions of k and of the dipole's ends. Its tangent at an end is
/// the dipole's k⊥, so it turns evenly with φ, and a weight in cos 2φ changes no rate. Its tangent at k is the dipole's
/// eikonal current. For a collinear k both lie in the plane of k and the near end.
/// </remarks>
internal sealed class SpinCorrelations<T>
    where T : struct, IReal<T>
{
    private readonly Momenta<T> momenta;
    private readonly PartonFrames frames = new();
    private readonly SpinTree tree = new();
    private int splitter;
    private bool fromGluon;
    private double z;
    private Polarisation plane;
    private Vec3<Narrow> direction;
    private Vec3<Narrow> axis;

    public SpinCorrelations(Momenta<T> momenta)
    {
        this.momenta = momenta;
        momenta.Frames = frames;
    }

    public void StartBorn(BornProcess process)
    {
        frames.Set(0, new Vec3(0, 0, 1), new Vec3(1, 0, 0));
        frames.Set(1, new Vec3(0, 0, -1), new Vec3(1, 0, 0));
        tree.Start(process);
    }

    /// <summary>The density of a branching's azimuth over a uniform one: 1 + P B cos 2ψ, with ψ the angle from the polarisation.</summary>
    public double Weight(in Emission<T> emission, bool makesPair)
    {
        Measure(emission);
        return fromGluon
            ? 1 + SpinAmplitudes.AnalysingPower(makesPair, z) * tree.DensityOf(splitter).Into(plane).Cos
            : 1;
    }

    /// <summary>Reads a branching's fraction and plane, before any recoil.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Measure(in Emission<T> emission)
    {
        // With u = n_k − n_near and c = n_far − n_near, the tangent at the near end lies along u/u² − c/c².
        Vec3<T> offset = emission.OffsetFromNearEnd;
        T offset2 = offset.Norm2;
        T perChord2 = 1 / emission.Chord.Norm2;
        T nearShare = emission.OffsetFromFarEnd.Norm2 * perChord2;
        T farShare = offset2 * perChord2;
        Vec3<T> tangent = 1 / T.Sqrt(offset2 * nearShare) * (offset - farShare * emission.Chord);

        // The reflection that swaps two points of the circle takes one's tangent to the other's.
        axis = (tangent - 2 * tangent.Dot(offset) / offset2 * offset).ToNarrow();
        direction = momenta.QuickDirection(emission.Site.NearEnd) + offset.ToNarrow();
        splitter = emission.Site.SplittingEnd;
        fromGluon = momenta.Partons[splitter].IsGluon;
        bool atNearEnd = splitter == emission.Site.NearEnd;
        if (!atNearEnd)
        {
            tangent -= 2 * tangent.Dot(emission.Chord) * perChord2 * emission.Chord;
        }

        z = (emission.Energy * (atNearEnd ? nearShare : farShare) / momenta[splitter].Energy).ToDouble();
        plane = Polarisation.Along(frames.Components(splitter, tangent.ToNarrow()));
    }

    /// <summary>The branching that was measured last has made the event's last parton.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Record(bool makesPair)
    {
        // A global map moves the new parton too.
        int emitted = momenta.Count - 1;
        frames.Set(emitted, direction, axis);
        frames.Turn(emitted, momenta.QuickDirection(emitted) - direction);
        if (makesPair)
        {
            tree.GluonMakesPair(splitter, emitted, z, plane);
        }
        else if (fromGluon)
        {
            tree.GluonEmits(splitter, emitted, z, plane);
        }
        else
        {
            tree.QuarkEmits(emitted, z);
        }
    }
}
