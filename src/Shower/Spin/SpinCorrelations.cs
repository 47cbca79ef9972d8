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
    /// <summary>With its squared angle under this share of the dipole's, k sees the circle as straight. Near the limit nearly all do.</summary>
    private const double Collinear = 1e-32;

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
        Vec3<T> u = emission.OffsetFromNearEnd;
        Vec3<T> c = emission.Chord;
        T u2 = u.Norm2;
        T c2 = c.Norm2;
        splitter = emission.Site.SplittingEnd;
        fromGluon = momenta.Partons[splitter].IsGluon;
        direction = momenta.QuickDirection(emission.Site.NearEnd) + u.ToNarrow();
        bool atNearEnd = splitter == emission.Site.NearEnd;
        T share = 1;
        Vec3<Narrow> tangent;
        if (u2 < Collinear * c2 && atNearEnd)
        {
            axis = tangent = (1 / T.Sqrt(u2) * u).ToNarrow();
        }
        else
        {
            // With u = n_k − n_near, c = n_far − n_near, q = u²/c² and d = 2 u·c/c², the tangents are u − q c at the near end,
            // u − (d − q) c at the far end, and (d − 1) u − q c at k. Each has the squared length u² (1 − d + q).
            T perC2 = 1 / c2;
            T q = u2 * perC2;
            T d = 2 * u.Dot(c) * perC2;
            T perLength = 1 / T.Sqrt(u2 * (1 - d + q));
            axis = (perLength * ((d - 1) * u - q * c)).ToNarrow();
            (share, T alongChord) = atNearEnd ? (1 - d + q, q) : (q, d - q);
            tangent = (perLength * (u - alongChord * c)).ToNarrow();
        }

        // An end gives k the energy E_k |n_k − n_other|²/c².
        z = (emission.Energy * share / momenta[splitter].Energy).ToDouble();
        plane = Polarisation.Along(frames.Components(splitter, tangent));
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
