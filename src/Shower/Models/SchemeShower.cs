namespace JetRecoil.Shower;

/// <summary>A shower with the paper's map, for which a scheme picks the jet and the spectator.</summary>
internal sealed class SchemeShower(string name, IRecoilScheme scheme, double beta = 0, Partition? partition = null)
    : ShowerModel(name, beta, partition)
{
    /// <summary>With the paper's ordering and partition.</summary>
    public SchemeShower(IRecoilScheme scheme)
        : this(scheme.Name, scheme) { }

    public override bool HasJets => scheme is not PanLocalScheme;

    /// <summary>Whether this is the paper's shower, under whatever name.</summary>
    public bool IsJetRecoil => scheme is JetRecoilScheme && Beta == 0 && Partition == Partition.Polynomial;

    internal override BackwardKernels? Backward => scheme is BuiltInScheme ? BackwardKernels.Usual : null;

    internal override (BornRecoil Gluon, BornRecoil Pair)? BornRecoils =>
        scheme switch
        {
            JetRecoilScheme => (BornRecoil.NearEnd, BornRecoil.SplittingEnd),
            PanLocalScheme => (BornRecoil.SplittingEnd, BornRecoil.SplittingEnd),
            _ => null,
        };

    internal override IRecoilMap<T> CreateMap<T>(Momenta<T> momenta, ColourChain chain, RecoilingJet jet) =>
        new JetMap<T>(momenta, chain, jet, scheme);
}
