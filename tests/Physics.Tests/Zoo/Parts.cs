namespace JetRecoil.Tests;

/// <summary>The pieces of right showers, from the public types alone. The zoo's showers are small changes to them.</summary>
internal static class Parts
{
    /// <summary>The paper's jet, with the far end as its spectator.</summary>
    public static void PaperJets(Branching b, RecoilingJet near, RecoilingJet far)
    {
        near.AddLundLeaf(b.Leaf, b.Rapidity);
        near.Add(b.NearEnd);
        far.Add(b.FarEnd);
    }

    /// <summary>What the two ends give to k in the global map.</summary>
    public static (WideReal Near, WideReal Far) Given(Branching b) =>
        (
            b.Energy(b.NearEnd) * b.Invariant(b.Emitted, b.FarEnd) / b.Invariant(b.NearEnd, b.FarEnd),
            b.Energy(b.FarEnd) * b.Invariant(b.Emitted, b.NearEnd) / b.Invariant(b.NearEnd, b.FarEnd)
        );

    public static bool Global(Branching b, Recoils recoils)
    {
        (WideReal near, WideReal far) = Given(b);
        recoils.Add(b.NearEnd, -near);
        recoils.Add(b.FarEnd, -far);
        return Boost(recoils);
    }

    public static bool Boost(Recoils recoils)
    {
        recoils.BoostToRest();
        return true;
    }

    /// <summary>PanLocal's map, as the example plug-in writes it.</summary>
    public static bool Local(Branching b, Recoils recoils) => new MyPlugin.MyMap().TryRecoil(b, recoils);

    /// <summary>The share of its near end that k takes.</summary>
    public static double Z(Branching b) => (Given(b).Near / b.Energy(b.NearEnd)).ToDouble();

    public static double LnKt(Branching b) => WideReal.Log(b.Kt);

    public static bool IsGluon(Branching b, int parton) => b.Event.PdgId(parton) == 21;

    public static IEnumerable<int> Emitted(Branching b) => Enumerable.Range(2, b.Event.Count - 2);

    /// <summary>The Born parton that is nearer to a parton.</summary>
    public static int Side(Branching b, int parton) => b.Separation(parton, 0).Norm2 < 2 ? 0 : 1;

    /// <summary>0 for a Born parton, 1 for a primary emission, and so on, counted from the partons' angles and energies.</summary>
    public static int Depth(Branching b, int parton) => parton < 2 ? 0 : 1 + Depth(b, Parent(b, parton));

    /// <summary>The nearest of the earlier partons that has more energy, or else the nearer Born parton.</summary>
    public static int Parent(Branching b, int parton) =>
        Enumerable
            .Range(0, parton)
            .Where(i => i < 2 || b.Energy(i) > b.Energy(parton))
            .MinBy(i => WideReal.Log(b.Separation(i, parton).Norm2));

    /// <summary>The change that turns a parton's direction by an angle about another's.</summary>
    public static WideVec3 Swing(Branching b, int parton, int about, double angle)
    {
        WideVec3 axis = b.Direction(about);
        WideVec3 across = axis.Cross(b.Separation(parton, about));
        return Math.Sin(angle) * across + (1 - Math.Cos(angle)) * axis.Cross(across);
    }

    /// <summary>The change that multiplies a parton's tan(θ/2) from another by a factor.</summary>
    public static WideVec3 Widen(Branching b, int parton, int from, double factor)
    {
        WideVec3 offset = b.Separation(parton, from);
        WideReal sine2 = 0.25 * offset.Norm2;
        WideReal scale = factor / (1 + (factor * factor - 1) * sine2);
        return (scale - 1) * offset + 2 * (1 - factor) * scale * sine2 * (WideVec3)b.Direction(from);
    }
}

internal delegate void JetChoice(Branching branching, RecoilingJet near, RecoilingJet far);

internal sealed class JetsBy(string name, JetChoice choose, double beta = 0, Partition? partition = null)
    : JetShower(name, beta, partition)
{
    public Func<Branching, double> Share { get; init; } = _ => 0;

    public override void ChooseJets(Branching branching, RecoilingJet near, RecoilingJet far) =>
        choose(branching, near, far);

    public override double FarShare(Branching branching) => Share(branching);
}

internal sealed class MapBy(
    string name,
    Func<Branching, Recoils, bool> recoil,
    double beta = 0,
    Partition? partition = null
) : MapShower(name, beta, partition)
{
    public override bool TryRecoil(Branching branching, Recoils recoils) => recoil(branching, recoils);
}

internal sealed class PartitionBy(double reach, Func<double, double> share) : Partition(reach)
{
    public override double Share(double rapidity) => share(rapidity);
}
