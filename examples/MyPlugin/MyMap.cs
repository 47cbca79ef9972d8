using JetRecoil.Shower;

namespace MyPlugin;

/// <summary>
/// A shower with a map of its own. This one is PanLocal's with β_PS = ½: the other end s gives up a share of its momentum,
/// and the splitting end j takes what is left over. Near the limit, angles and energies are far beyond a double's range, so
/// it works in <see cref="WideReal"/>, and with changes and separations in place of whole momenta.
/// </summary>
public sealed class MyMap() : MapShower("my-map", beta: 0.5)
{
    public override bool TryRecoil(Branching branching, Recoils recoils)
    {
        int j = branching.SplittingEnd;
        int s = branching.OtherEnd;
        int k = branching.Emitted;

        // p_j′ = p_j + y p_s − p_k is massless for y = s_jk/(s_js − s_sk).
        WideReal y = branching.Invariant(j, k) / (branching.Invariant(j, s) - branching.Invariant(s, k));
        if (!(y > 0 && y < 1))
        {
            return false;
        }

        WideReal given = y * branching.Energy(s);
        WideReal gain = given - branching.Energy(k);
        WideVec3 push = given * branching.Separation(s, j) - branching.Energy(k) * branching.Separation(k, j);
        recoils.Add(s, -given);
        recoils.Add(j, gain, 1 / (branching.Energy(j) + gain) * push);
        return true;
    }
}
