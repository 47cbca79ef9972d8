namespace JetRecoil.Analysis;

/// <summary>
/// Finds the <see cref="SplittingPair"/> of each Cambridge jet, with the conventions of fastjet-contrib's LundPlane: |p|
/// gives z, k_t and the harder branch, and Δψ adds up the signed angles from each plane to the next along the leaf.
/// </summary>
internal sealed class SplittingPairs<T>(Momenta<T> momenta)
    where T : struct, IReal<T>
{
    private const int None = -1;

    private readonly TreeClustering<T> cambridge = new(momenta, byAngle: true);
    private readonly SplittingPair[] pairs = new SplittingPair[2];

    /// <summary>By lead parton.</summary>
    private Branch[] branches = [];

    /// <summary>By merge.</summary>
    private Node[] nodes = [];
    private int count;

    /// <summary>One for each jet that has both splittings.</summary>
    public ReadOnlySpan<SplittingPair> Found => pairs.AsSpan(0, count);

    public void Run()
    {
        cambridge.Start();
        ReadOnlySpan<JetMerge<T>> merges = cambridge.Merges;
        BuildTree(merges);
        count = 0;
        foreach (Branch jet in branches.AsSpan(0, momenta.Count))
        {
            int primary = HardestFrom(jet.LastMerge);
            int secondary = primary == None ? None : HardestFrom(nodes[primary].Softer.LastMerge);
            if (secondary != None)
            {
                pairs[count++] = PairOf(merges, primary, secondary);
            }
        }
    }

    private void BuildTree(ReadOnlySpan<JetMerge<T>> merges)
    {
        if (branches.Length < momenta.Count)
        {
            branches = new Branch[2 * momenta.Count + 64];
            nodes = new Node[branches.Length];
        }

        for (int i = 0; i < momenta.Count; i++)
        {
            branches[i] = new Branch(None, momenta.Partons[i].IsGluon ? 0 : Math.Sign(momenta.Partons[i].PdgId));
        }

        for (int i = 0; i < merges.Length; i++)
        {
            ref readonly JetMerge<T> merge = ref merges[i];
            (Branch first, Branch second) = (branches[merge.HarderLead], branches[merge.SofterLead]);
            bool swapped = merge.Momenta.Harder < merge.Momenta.Softer;
            T softer = swapped ? merge.Momenta.Harder : merge.Momenta.Softer;
            bool isHard = softer > SplittingPair.SmallestZ * (merge.Momenta.Harder + merge.Momenta.Softer);
            T kt = isHard ? (merge.Step with { SoftEnergy = softer }).Kt : default;
            nodes[i] = swapped ? new Node(second, first, kt, swapped) : new Node(first, second, kt, swapped);
            branches[merge.HarderLead] = new Branch(i, first.Quarks + second.Quarks);
            branches[merge.SofterLead] = new Branch(None, 0);
        }
    }

    /// <summary>Along one leaf, from its widest declustering.</summary>
    private int HardestFrom(int widest)
    {
        int hardest = None;
        T highest = default;
        for (int i = widest; i != None; i = nodes[i].Harder.LastMerge)
        {
            if (nodes[i].Kt > highest)
            {
                (hardest, highest) = (i, nodes[i].Kt);
            }
        }

        return hardest;
    }

    private SplittingPair PairOf(ReadOnlySpan<JetMerge<T>> merges, int primary, int secondary)
    {
        (double cos, double sin) = (1, 0);
        Vec3 before = PlaneOf(merges, primary).Normal;
        for (int i = nodes[primary].Softer.LastMerge; i >= secondary; i = nodes[i].Harder.LastMerge)
        {
            (Vec3 normal, Vec3 axis) = PlaneOf(merges, i);
            Vec3 across = before.Cross(normal);
            (double stepCos, double stepSin) = (before.Dot(normal), Math.CopySign(across.Norm, across.Dot(axis)));
            (cos, sin) = (cos * stepCos - sin * stepSin, cos * stepSin + sin * stepCos);
            before = normal;
        }

        Daughters daughters = (nodes[secondary].Harder.Quarks, nodes[secondary].Softer.Quarks) switch
        {
            (0, 0) => Daughters.Gluons,
            (1, -1) or (-1, 1) => Daughters.QuarkPair,
            _ => Daughters.Others,
        };
        return new SplittingPair(cos, sin, T.Log(T.Min(nodes[primary].Kt, nodes[secondary].Kt)), daughters);
    }

    /// <summary>The normal from the harder branch to the softer, and the harder one's direction.</summary>
    private (Vec3 Normal, Vec3 Axis) PlaneOf(ReadOnlySpan<JetMerge<T>> merges, int node)
    {
        ref readonly JetMerge<T> merge = ref merges[node];
        return nodes[node].Swapped
            ? (-merge.Normal(), (merge.HarderDirection + merge.Chord).ToVec3())
            : (merge.Normal(), merge.HarderDirection.ToVec3());
    }

    /// <summary>A pseudojet: the merge that made it, and its quarks less its antiquarks.</summary>
    private readonly record struct Branch(int LastMerge, int Quarks);

    /// <summary>A declustering. Its k_t is 0 if its z is too small, and it is swapped if energy and |p| disagree on the harder branch.</summary>
    private readonly record struct Node(Branch Harder, Branch Softer, T Kt, bool Swapped);
}
