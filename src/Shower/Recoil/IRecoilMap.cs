namespace JetRecoil.Shower;

/// <summary>A kind of kinematic map. It makes the map of each shower, in that shower's number type.</summary>
internal interface IRecoilMapKind
{
    IRecoilMap<T> Create<T>(Momenta<T> momenta, ColourChain chain, RecoilingJet jet)
        where T : struct, IReal<T>;
}

/// <summary>Changes the momenta of an event so that, with one more parton, they add up to what they did.</summary>
internal interface IRecoilMap<T>
    where T : struct, IReal<T>
{
    /// <summary>Gives the recoil of an emission to the event. If the map cannot place it, nothing changes.</summary>
    /// <param name="emission">The new parton, before recoil.</param>
    /// <param name="spectator">The parton that balances the jet.</param>
    /// <param name="placed">Comes with its parent set, and gets the new parton's energy and offset after recoil.</param>
    bool TryApply(in Emission<T> emission, int spectator, ref Momentum<T> placed);

    /// <summary>
    /// Lists the dipoles whose mass the last recoil has changed, and those whose opening angle it has changed by more
    /// than a relative <paramref name="angleTolerance"/>.
    /// </summary>
    void ListMovedDipoles(double angleTolerance, DipoleList moved);
}
