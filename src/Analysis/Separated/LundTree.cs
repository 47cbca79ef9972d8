using System.Numerics;

namespace JetRecoil.Analysis;

/// <summary>A Cambridge pseudojet.</summary>
/// <param name="Partons">As bits.</param>
/// <param name="Energy">Their sum.</param>
/// <param name="Flavour">Quarks less antiquarks, with a byte for each flavour.</param>
internal readonly record struct Branch(ulong Partons, Wide Energy, long Flavour)
{
    public static Branch operator +(Branch a, Branch b) =>
        new(a.Partons | b.Partons, a.Energy + b.Energy, a.Flavour + b.Flavour);
}

/// <summary>One declustering. The older branch holds the earlier parton, so the two keep their roles whichever is harder.</summary>
/// <param name="Older">One branch.</param>
/// <param name="Newer">The other.</param>
/// <param name="Chord">n_newer − n_older.</param>
internal readonly record struct Fork(Branch Older, Branch Newer, Vec3<Wide> Chord)
{
    /// <summary>The one whose emission made this fork. No other fork has the same.</summary>
    public int Parton => BitOperations.TrailingZeroCount(Newer.Partons);

    /// <summary>The angle between two chords, from 0 to π.</summary>
    public static double Turn(Vec3<Wide> a, Vec3<Wide> b)
    {
        Wide perLengths = 1 / Wide.Sqrt(a.Norm2 * b.Norm2);
        return Trigonometry.Angle((a.Dot(b) * perLengths).ToDouble(), (a.Cross(b).Norm * perLengths).ToDouble());
    }

    /// <summary>ln(|b|/|a|).</summary>
    public static double Stretch(Vec3<Wide> a, Vec3<Wide> b) => 0.5 * Wide.Log(b.Norm2 / a.Norm2);
}

/// <summary>All declusterings of an event, on every leaf.</summary>
internal sealed class LundTree(Momenta<Wide> momenta)
{
    private readonly TreeClustering<Wide> cambridge = new(momenta, byAngle: true);
    private readonly Branch[] byLead = new Branch[WideBench.MostPartons];

    /// <summary>By <see cref="Fork.Parton"/>. The Born partons have none.</summary>
    public Fork[] Forks { get; } = new Fork[WideBench.MostPartons];

    public void Decluster()
    {
        for (int i = 0; i < momenta.Count; i++)
        {
            Parton parton = momenta.Partons[i];
            long flavour = parton.IsGluon ? 0 : (long)Math.Sign(parton.PdgId) << (8 * Math.Abs(parton.PdgId));
            (byLead[i], Forks[i]) = (new(1UL << i, momenta[i].Energy, flavour), default);
        }

        cambridge.Start();
        foreach (JetMerge<Wide> merge in cambridge.Merges)
        {
            (Branch hard, Branch soft) = (byLead[merge.HarderLead], byLead[merge.SofterLead]);
            Fork fork =
                BitOperations.TrailingZeroCount(hard.Partons) < BitOperations.TrailingZeroCount(soft.Partons)
                    ? new(hard, soft, merge.Chord)
                    : new(soft, hard, -merge.Chord);
            Forks[fork.Parton] = fork;
            byLead[merge.HarderLead] = hard + soft;
        }
    }
}
