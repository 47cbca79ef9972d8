namespace JetRecoil.Shower;

/// <summary>A map in which two jets share the transverse recoil. <see cref="AntennaBalance{T}"/> has its formulas.</summary>
internal abstract class AntennaMap<T> : IRecoilMap<T>
    where T : struct, IReal<T>
{
    private readonly JetMover<T> nearMover;
    private readonly JetMover<T> farMover;
    private AntennaBalance<T> balance;

    protected AntennaMap(Momenta<T> momenta, ColourChain chain, RecoilingJet near)
    {
        Momenta = momenta;
        Near = near;
        Far = new RecoilingJet(momenta.Partons);
        nearMover = new JetMover<T>(momenta, chain, Near);
        farMover = new JetMover<T>(momenta, chain, Far);
    }

    public RecoilingJet Near { get; }

    public RecoilingJet Far { get; }

    /// <summary>g of the last branching.</summary>
    public double FarShare { get; private set; }

    protected Momenta<T> Momenta { get; }

    public bool TryApply(in Emission<T> emission, bool makesPair, ref Momentum<T> placed)
    {
        Near.Clear();
        Far.Clear();
        FarShare = ChooseJets(emission, makesPair);
        nearMover.AnchorOnHardest();
        farMover.AnchorOnHardest();
        balance.Near.Jet = nearMover.Measure();
        balance.Far.Jet = farMover.Measure();
        if (!balance.TrySolve(Momenta, emission, FarShare))
        {
            return false;
        }

        placed.Energy = emission.Energy;
        placed.Offset = emission.OffsetFrom(Momenta, placed.Parent);
        nearMover.Move(balance.Near.Jet, balance.Near.Gain, balance.Near.Push, ref placed);
        farMover.Move(balance.Far.Jet, balance.Far.Gain, balance.Far.Push, ref placed);
        return true;
    }

    public double ListMovedDipoles(double angleTolerance, DipoleList moved) =>
        double.MaxNative(
            nearMover.ListMovedDipoles(angleTolerance, moved),
            farMover.ListMovedDipoles(angleTolerance, moved)
        );

    /// <summary>Fills the two empty jets, with no parton in both.</summary>
    /// <returns>g.</returns>
    protected abstract double ChooseJets(in Emission<T> emission, bool makesPair);

    /// <summary>The paper's choice for g → qq̄: the gluon alone takes the transverse recoil.</summary>
    protected double ChooseSplittingGluon(in EmissionSite site)
    {
        Near.Add(site.SplittingEnd);
        Far.Add(site.OtherEnd);
        return 0;
    }

    /// <summary>g = 1/(1 + e^2|η̄|).</summary>
    protected static double LogisticShare(in Emission<T> emission)
    {
        (T near, T far) = (emission.OffsetFromNearEnd.Norm2, emission.OffsetFromFarEnd.Norm2);
        return (near / (near + far)).ToDouble();
    }
}
