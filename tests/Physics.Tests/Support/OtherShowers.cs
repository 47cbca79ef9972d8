namespace JetRecoil.Tests;

/// <summary>Showers that are broken on purpose.</summary>
internal static class OtherShowers
{
    /// <summary>Jet recoil, but about one event in 10⁴ gets an emission a million times too hard.</summary>
    public static ShowerModel RarelyBroken { get; } = new RareFault();

    public static Catalogue Catalogue { get; } =
        Catalogue.BuiltIn with
        {
            Showers = [.. ShowerModels.All, RarelyBroken],
        };

    /// <summary>The fault hangs on the late digits of the first emission's rapidity, which no observable feels.</summary>
    internal sealed class RareFault() : ShowerModel("broken", 0, null)
    {
        public const double Share = 1e-4;

        internal override IRecoilMap<T> CreateMap<T>(Momenta<T> momenta, ColourChain chain, RecoilingJet jet) =>
            new Map<T>(momenta, ShowerModels.JetRecoil.CreateMap(momenta, chain, jet));

        private sealed class Map<T>(Momenta<T> momenta, IRecoilMap<T> sound) : IRecoilMap<T>
            where T : struct, IReal<T>
        {
            public bool TryApply(in Emission<T> emission, bool makesPair, ref Momentum<T> placed)
            {
                bool applied = sound.TryApply(emission, makesPair, ref placed);
                placed.Energy *= momenta.Count == 2 && emission.Site.Rapidity % 1 < Share ? 1e6 : 1;
                return applied;
            }

            public double ListMovedDipoles(double angleTolerance, DipoleList moved) =>
                sound.ListMovedDipoles(angleTolerance, moved);
        }
    }
}
