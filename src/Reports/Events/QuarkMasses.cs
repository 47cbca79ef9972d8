namespace JetRecoil.Reports;

/// <summary>
/// Gives charm and bottom quarks the masses that hadronisation needs. Pythia would take the energy from a quark's colour
/// neighbour alone, which after a shower is often too near, and then refuse the event.
/// </summary>
internal static class QuarkMasses
{
    /// <summary>By PDG id, in GeV, as in Pythia 8.3.</summary>
    private static readonly double[] Masses = [0, 0, 0, 0, 1.5, 4.8];

    /// <param name="partons">Massless, and at rest as a whole.</param>
    /// <param name="shower">The same partons as the shower has them.</param>
    /// <param name="energy">Their total.</param>
    /// <param name="random">The event's random numbers.</param>
    public static void Give(Span<LabParton> partons, PartonEvent shower, double energy, ref RandomSource random)
    {
        if (SetMasses(partons, shower, energy, energy, ref random) < energy)
        {
            Rescale(partons, energy);
        }
    }

    /// <summary>Each quark keeps its three-momentum, and the beams give the energy. If they lack it, the quark stays massless.</summary>
    /// <param name="partons">The outgoing ones.</param>
    /// <param name="shower">As the shower has them, with the legs.</param>
    /// <param name="room">The energy that can be added, in GeV.</param>
    /// <param name="random">The event's random numbers.</param>
    /// <returns>The energy that was added.</returns>
    public static double GiveAtCollider(
        Span<LabParton> partons,
        PartonEvent shower,
        double room,
        ref RandomSource random
    )
    {
        SetMasses(partons, shower, shower.Singlet.Mass, double.PositiveInfinity, ref random);
        double added = 0;
        foreach (ref LabParton parton in partons)
        {
            double gain = parton.Mass * parton.Mass / (parton.Energy + Elementary.Hypot(parton.Energy, parton.Mass));
            bool fits = added + gain < room;
            parton = fits ? parton with { Energy = parton.Energy + gain } : parton with { Mass = 0 };
            added += fits ? gain : 0;
        }

        return added;
    }

    /// <returns>What the masses leave of <paramref name="left"/>.</returns>
    private static double SetMasses(
        Span<LabParton> partons,
        PartonEvent shower,
        double q,
        double left,
        ref RandomSource random
    )
    {
        // A quark from g → qq̄ has its partner as its parent, and so has the Born antiquark. That partner comes before it.
        int legs = shower.Incoming;
        Span<bool> paired = stackalloc bool[shower.Count];
        for (int i = shower.Count - 1; i >= Math.Max(legs, 1); i--)
        {
            (int flavour, int partner) = (Math.Abs(partons[i - legs].PdgId), shower[i].Parent);
            if (flavour == Parton.GluonId || paired[i])
            {
                continue;
            }

            if (!shower.IsLeg(partner))
            {
                double available = i == 1 ? left : Math.Min(left, q * Math.Sqrt(shower.Invariant(i, partner)));
                flavour = OpenFlavour(flavour, available, ref random);
                Set(ref partons[partner - legs], flavour);
                paired[partner] = true;
                left -= 2 * Masses[flavour];
            }

            Set(ref partons[i - legs], flavour);
        }

        return left;
    }

    /// <summary>The massless shower also makes heavy pairs under their threshold. Such a pair gets any flavour that is open.</summary>
    private static int OpenFlavour(int flavour, double pairMass, ref RandomSource random)
    {
        int open = QcdConstants.Flavours;
        while (Masses[open] > 0 && 2 * Masses[open] >= pairMass)
        {
            open--;
        }

        return flavour <= open ? flavour : 1 + (int)(open * random.Uniform());
    }

    private static void Set(ref LabParton quark, int flavour) =>
        quark = quark with { PdgId = Math.Sign(quark.PdgId) * flavour, Mass = Masses[flavour] };

    /// <summary>Shrinks all three-momenta by one factor. The total energy is convex in it, so Newton's method only falls.</summary>
    private static void Rescale(Span<LabParton> partons, double energy)
    {
        static double EnergyOf(in LabParton parton, double factor) =>
            Elementary.Hypot(factor * parton.Energy, parton.Mass);

        (double factor, double next) = (2, 1);
        while (next < factor)
        {
            factor = next;
            (double total, double slope) = (0, 0);
            foreach (LabParton parton in partons)
            {
                double own = EnergyOf(parton, factor);
                total += own;
                slope += factor * parton.Energy * parton.Energy / own;
            }

            next = factor - (total - energy) / slope;
        }

        foreach (ref LabParton parton in partons)
        {
            parton = parton with { Momentum = factor * parton.Momentum, Energy = EnergyOf(parton, factor) };
        }
    }
}
