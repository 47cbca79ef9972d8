namespace JetRecoil.Tests;

/// <summary>Showers made from other parts than the built-in ones, and showers that are broken on purpose.</summary>
internal static class OtherShowers
{
    /// <summary>PanLocal with β_PS = ½, which is NLL accurate.</summary>
    public static ShowerModel Ordered { get; } = new(new Local("panlocal-0.5")) { Ordering = new Ordering(0.5) };

    /// <summary>Local recoil with a dipole divided in its own rest frame, as in the common dipole showers.</summary>
    public static ShowerModel DipoleFrame { get; } =
        new(new Local("dipole")) { Partition = new PolynomialPartition(inDipoleFrame: true) };

    /// <summary>Jet recoil, but about one event in 10⁴ gets an emission a million times too hard.</summary>
    public static ShowerModel RarelyBroken { get; } =
        new(new Local("broken", RecoilSchemes.JetRecoil)) { Map = new RareFault() };

    public static Catalogue Catalogue { get; } =
        Catalogue.BuiltIn with
        {
            Showers = [.. ShowerModel.BuiltIn, Ordered, DipoleFrame, RarelyBroken],
        };

    private sealed class Local(string name, IRecoilScheme? like = null) : IRecoilScheme
    {
        public string Name => name;

        public int Choose(in Emission emission, RecoilingJet jet) =>
            (like ?? RecoilSchemes.PanLocal).Choose(emission, jet);
    }

    /// <summary>The fault hangs on the late digits of the first emission's rapidity, which no observable feels.</summary>
    internal sealed class RareFault : IRecoilMapKind
    {
        public const double Share = 1e-4;

        public IRecoilMap<T> Create<T>(Momenta<T> momenta, ColourChain chain, RecoilingJet jet)
            where T : struct, IReal<T> => new Map<T>(momenta, new JetMap<T>(momenta, chain, jet));

        private sealed class Map<T>(Momenta<T> momenta, JetMap<T> sound) : IRecoilMap<T>
            where T : struct, IReal<T>
        {
            public bool TryApply(in Emission<T> emission, int spectator, ref Momentum<T> placed)
            {
                bool applied = sound.TryApply(emission, spectator, ref placed);
                placed.Energy *= momenta.Count == 2 && emission.Site.Rapidity % 1 < Share ? 1e6 : 1;
                return applied;
            }

            public double ListMovedDipoles(double angleTolerance, DipoleList moved) =>
                sound.ListMovedDipoles(angleTolerance, moved);
        }
    }
}
