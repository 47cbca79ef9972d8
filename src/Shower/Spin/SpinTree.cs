using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The Collins–Knowles algorithm on the tree of splittings. A line is a gluon from where it is made to where it splits.
/// The daughter that the shower keeps has its parent's axes, and the emitted one has its x in the splitting's plane.
/// </summary>
/// <remarks>A density matrix is seldom asked for, so a splitting only records itself, and marks the decay matrices above it as stale.</remarks>
internal sealed class SpinTree
{
    private const int None = -1;

    /// <summary>A gluon with a smaller fraction is polarised in its plane and leaves its parent as it was, up to terms of that size.</summary>
    private const double Soft = 1e-9;

    private Line[] lines = new Line[128];
    private int[] lineOf = new int[64];
    private int count;
    private bool fromHiggs;

    /// <summary>The two gluons of H → gg have one linear polarisation, so each one's density matrix is the other's decay matrix.</summary>
    public void Start(BornProcess process)
    {
        count = 0;
        fromHiggs = process == BornProcess.GG;
        Begin(0, None, 0);
        Begin(1, None, 0);
    }

    public Polarisation DensityOf(int gluon) => Density(lineOf.At(gluon));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void QuarkEmits(int emitted, double z) => Begin(emitted, None, SpinAmplitudes.FromQuark(z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GluonEmits(int gluon, int emitted, double z, Polarisation plane)
    {
        if (z < Soft)
        {
            Begin(emitted, None, 1);
            return;
        }

        int parent = End(gluon, z, plane, count);
        Begin(gluon, parent, 0);
        Begin(emitted, parent, 0);
    }

    public void GluonMakesPair(int gluon, int quark, double z, Polarisation plane)
    {
        End(gluon, z, plane, None);
        Begin(quark, None, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(int parton, int parent, double degree)
    {
        if (count == lines.Length)
        {
            Array.Resize(ref lines, 2 * count);
        }

        if (parton == lineOf.Length)
        {
            Array.Resize(ref lineOf, 2 * parton);
        }

        ref Line line = ref lines.At(count);
        line.Parent = parent;
        line.Degree = degree;
        line.Decay = default;
        line.IsKnown = true;
        lineOf.At(parton) = count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int End(int gluon, double z, Polarisation plane, int kept)
    {
        ref Line line = ref lines.At(lineOf.At(gluon));
        line.Z = z;
        line.Plane = plane;
        line.Kept = kept;
        line.IsKnown = false;
        for (int i = line.Parent; i != None && lines.At(i).IsKnown; i = lines.At(i).Parent)
        {
            lines.At(i).IsKnown = false;
        }

        return lineOf.At(gluon);
    }

    private Polarisation Density(int index)
    {
        ref readonly Line line = ref lines.At(index);
        if (line.Parent == None)
        {
            return fromHiggs && index < 2 ? Decay(1 - index).Mirrored : new Polarisation(line.Degree, 0);
        }

        ref readonly Line parent = ref lines.At(line.Parent);
        Polarisation before = Density(line.Parent).Into(parent.Plane);
        return index == parent.Kept
            ? SpinAmplitudes.OfDaughter(1 - parent.Z, before, Decay(parent.Emitted)).OutOf(parent.Plane)
            : SpinAmplitudes.OfDaughter(parent.Z, before, Decay(parent.Kept).Into(parent.Plane));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Polarisation Decay(int index) => lines.At(index).IsKnown ? lines.At(index).Decay : Contract(index);

    private Polarisation Contract(int index)
    {
        ref Line line = ref lines.At(index);
        line.IsKnown = true;
        return line.Decay =
            line.Kept == None
                ? SpinAmplitudes.AnalysingPower(makesPair: true, line.Z) * line.Plane
                : SpinAmplitudes
                    .OfParent(line.Z, Decay(line.Kept).Into(line.Plane), Decay(line.Emitted))
                    .OutOf(line.Plane);
    }

    private struct Line
    {
        /// <summary>The gluon that made it. None for a Born parton, a soft gluon, or one from a quark.</summary>
        public int Parent;

        /// <summary>Without a parent, its polarisation along x.</summary>
        public double Degree;

        /// <summary>Unpolarised until it splits.</summary>
        public Polarisation Decay;

        /// <summary>Whether <see cref="Decay"/> holds. If so, it does for all that descend from it.</summary>
        public bool IsKnown;

        /// <summary>The fraction of the emitted parton.</summary>
        public double Z;

        /// <summary>Of its splitting, in its own axes.</summary>
        public Polarisation Plane;

        /// <summary>None for g → qq̄.</summary>
        public int Kept;

        public readonly int Emitted => Kept + 1;
    }
}
