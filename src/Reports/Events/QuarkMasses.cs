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
    /// <param name="sample">Their energy and process.</param>
    /// <param name="random">The event's random numbers.</param>
    public static void Give(Span<LabParton> partons, PartonEvent shower, EventSample sample, ref RandomSource random)
    {
        // A quark from g → qq̄ has its partner as its parent, and so has the Born antiquark. That partner comes before it.
        Span<bool> paired = stackalloc bool[partons.Length];
        double left = sample.Energy;
        for (int i = partons.Length - 1; i > 0; i--)
        {
            if (partons[i].PdgId != Parton.GluonId && !paired[i])
            {
                int partner = shower[i].Parent;
                double available =
                    i == 1 ? left : Math.Min(left, sample.Energy * Math.Sqrt(shower.Invariant(i, partner)));
                int flavour = OpenFlavour(Math.Abs(partons[i].PdgId), available, ref random);
                Set(ref partons[i], flavour);
                Set(ref partons[partner], flavour);
                paired[partner] = true;
                left -= 2 * Masses[flavour];
            }
        }

        if (left < sample.Energy)
        {
            Rescale(partons, sample.Energy);
        }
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
