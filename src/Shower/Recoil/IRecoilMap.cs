namespace JetRecoil.Shower;

/// <summary>
/// Changes the momenta of an event so that, with one more parton, they add up to what they did. It reports each
/// change of direction to <see cref="Momenta{T}.Turned"/>.
/// </summary>
internal interface IRecoilMap<T>
    where T : struct, IReal<T>
{
    /// <summary>The energy that a user's map left to <see cref="Recoils.BoostToRest"/> in its last branching.</summary>
    T LeftToBoost => default;

    /// <summary>Gives the recoil of an emission to the event. If the map cannot place it, nothing changes.</summary>
    /// <param name="emission">The new parton, before recoil.</param>
    /// <param name="makesPair">Whether the branching is g → qq̄.</param>
    /// <param name="placed">Comes with its parent set, and gets the new parton's energy and offset after recoil.</param>
    bool TryApply(in Emission<T> emission, bool makesPair, ref Momentum<T> placed);

    /// <summary>
    /// Lists the dipoles that the last recoil has turned or enlarged. It may leave out those whose opening angle, alone or
    /// times an end's energy, has changed by under a relative <paramref name="angleTolerance"/>.
    /// </summary>
    /// <returns>The largest relative change that it has left out.</returns>
    double ListMovedDipoles(double angleTolerance, DipoleList moved);
}
