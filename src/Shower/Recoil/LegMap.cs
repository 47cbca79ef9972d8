namespace JetRecoil.Shower;

/// <summary>Decides on a branching once its recoil is known.</summary>
internal interface IDensityVeto
{
    /// <summary>Takes the legs' new momentum fractions, both under 1.</summary>
    bool Keeps(double first, double second);
}

/// <summary>
/// A shower's map in an event with legs. Their energies are negative, so the map's own formulas hold. Its recoil changes
/// both momentum fractions, and is taken back if one would pass 1 or the densities refuse them.
/// </summary>
internal sealed class LegMap<T>(Momenta<T> momenta, IRecoilMap<T> map) : IRecoilMap<T>
    where T : struct, IReal<T>
{
    /// <summary>A relative growth under this leaves the bounds on a dipole's phase space as good as they were.</summary>
    private const double Unnoticed = 1e-9;

    private readonly bool turnsLegs = map is not GlobalMap<T>;
    private readonly SavedMomenta<T> saved = new();
    private EmissionSite site;
    private bool movedLegs;

    /// <summary>The shower's own.</summary>
    public IRecoilMap<T> Inner => map;

    public IDensityVeto? Veto { get; set; }

    /// <summary>
    /// A local map is about to turn a leg that splits. So that k ends at k_t from the new leg, k_t first gains the factor
    /// 1 + A, and η̄ moves away from the leg by ln(1 + A). That keeps A and the azimuth.
    /// </summary>
    public Emission<T> Aim(in Emission<T> emission, ColourChain chain)
    {
        ref readonly EmissionSite at = ref emission.Site;
        double factor = turnsLegs && momenta.Partons.IsLeg(at.SplittingEnd) ? 1 - emission.SplittingZ(momenta) : 1;
        if (factor == 1)
        {
            return emission;
        }

        // Inverted about the near end, directions lie in a plane, and k lies e^|η̄|/2s from the far end.
        bool legIsNear = at.SplittingEnd == at.NearEnd;
        T offset2 = emission.OffsetFromNearEnd.Norm2;
        Vec3<T> far = 1 / emission.Chord.Norm2 * emission.Chord;
        Vec3<T> inverse = far + (legIsNear ? 1 / factor : factor) * (1 / offset2 * emission.OffsetFromNearEnd - far);
        Vec3<T> offset = 1 / inverse.Norm2 * inverse;
        T energy = emission.Energy * (offset2 * inverse.Norm2) * (legIsNear ? factor * factor : 1);
        bool crosses = (offset - emission.Chord).Norm2 < offset.Norm2;
        return new Emission<T>(
            momenta,
            chain,
            at.Dipole,
            nearIsColourEnd: at.NearIsColourEnd != crosses,
            energy,
            crosses ? offset - emission.Chord : offset,
            farEndSplits: legIsNear == crosses,
            rapidityShift: legIsNear == crosses ? 0 : Elementary.Log(factor)
        );
    }

    public bool TryApply(in Emission<T> emission, bool makesPair, ref Momentum<T> placed)
    {
        momenta.SaveTo(saved);
        if (!map.TryApply(emission, makesPair, ref placed))
        {
            return false;
        }

        // x = x_Born 2|E| sin(θ/2) keeps the mass and the rapidity of the colour singlet.
        double[] fractions = momenta.Partons.Fractions;
        double gap = momenta[1].Offset.Norm.ToDouble();
        double first = -momenta.Partons.BornFractions.First * gap * momenta[0].Energy.ToDouble();
        double second = -momenta.Partons.BornFractions.Second * gap * momenta[1].Energy.ToDouble();
        if (!(first < 1 && second < 1 && (Veto?.Keeps(first, second) ?? true)))
        {
            momenta.RestoreFrom(saved);
            return false;
        }

        site = emission.Site;
        movedLegs = Math.Abs(first / fractions[0] - 1) + Math.Abs(second / fractions[1] - 1) > Unnoticed;
        fractions[0] = first;
        fractions[1] = second;
        return true;
    }

    /// <summary>Here even an end that only spectates can gain energy, and a leg's phase space depends on its x.</summary>
    public double ListMovedDipoles(double angleTolerance, DipoleList moved)
    {
        foreach (int parton in (ReadOnlySpan<int>)[0, 1, site.NearEnd, site.FarEnd])
        {
            bool hasGrown = (momenta[parton].Energy / saved.Momenta[parton].Energy).ToDouble() > 1 + Unnoticed;
            if (hasGrown || (movedLegs && momenta.Partons.IsLeg(parton)))
            {
                moved.AddBoth(momenta.Partons[parton]);
            }
        }

        return map.ListMovedDipoles(angleTolerance, moved);
    }
}
