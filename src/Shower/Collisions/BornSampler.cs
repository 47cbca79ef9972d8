namespace JetRecoil.Shower;

/// <summary>
/// Draws the Born events of a collider at leading order, with the densities at the singlet's mass. The quark is always the
/// first leg, and the event is mirrored at random. It picks a cell in flavour, ln Q and ξ = y/y_max, and then hits or misses.
/// </summary>
internal sealed class BornSampler
{
    private const int Rapidities = 48;

    /// <summary>Over the largest density at the corners and the nodes of a cell.</summary>
    private const double Margin = 1.1;

    /// <summary>Gauss's rules on (0, 1). The finer gives the cross section, and the other its error.</summary>
    private static readonly (double Place, double Weight)[] Fine =
        [(0.5 - Math.Sqrt(0.15), 5.0 / 18), (0.5, 8.0 / 18), (0.5 + Math.Sqrt(0.15), 5.0 / 18)];
    private static readonly (double Place, double Weight)[] Coarse =
        [(0.5 - Math.Sqrt(1.0 / 12), 0.5), (0.5 + Math.Sqrt(1.0 / 12), 0.5)];
    private static readonly (double Place, double Weight)[] Corners = [(0, 0), (1, 0)];

    private readonly IDensities densities;
    private readonly double sqrtS;
    private readonly double higgs;
    private readonly Cell[] cells;

    /// <summary>The sums of the cells' bounds, up to and with each.</summary>
    private readonly double[] sums;

    /// <param name="collider">Its beams and masses.</param>
    /// <param name="process">Drell-Yan or Higgs production.</param>
    /// <param name="alphaS">At the Higgs boson's mass.</param>
    /// <param name="densities">In units of √s.</param>
    public BornSampler(Collider collider, BornProcess process, double alphaS, IDensities densities)
    {
        this.densities = densities;
        sqrtS = collider.SqrtS;

        // dσ/dy = G_F α_s²/(288 √2 π) F_g F_g, for an infinitely heavy top quark.
        higgs =
            Electroweak.Fermi * alphaS * alphaS / (288 * Math.Sqrt(2) * Math.PI) * Electroweak.PicobarnsPerInverseGeV2;
        int[] flavours = process == BornProcess.Higgs ? [QcdConstants.GluonId] : [1, 2, 3, 4, 5];
        double[] edges = [.. MassEdges(collider).Select(mass => Elementary.Log(mass / sqrtS))];
        cells =
        [
            .. from flavour in flavours
            from edge in Enumerable.Range(0, edges.Length - 1)
            from strip in Enumerable.Range(0, Rapidities)
            select new Cell(flavour, edges[edge], edges[edge + 1] - edges[edge], strip),
        ];
        sums = new double[cells.Length];
        (double total, double rough) = (0, 0);
        for (int i = 0; i < cells.Length; i++)
        {
            (double sum, double largest) = Integrate(cells[i], Fine);
            cells[i].Bound = Margin * Math.Max(largest, Integrate(cells[i], Corners).Largest);
            sums[i] = (i == 0 ? 0 : sums[i - 1]) + cells[i].Bound;
            total += sum;
            rough += Integrate(cells[i], Coarse).Sum;
        }

        CrossSection = (total, Math.Abs(total - rough));
    }

    /// <summary>In pb, with the error of its numerical integral.</summary>
    public (double Value, double Error) CrossSection { get; }

    /// <summary>Sets the flavour, the fractions and the singlet of a Born event that has just been started.</summary>
    public void Draw(PartonEvent partons, ref RandomSource random)
    {
        while (true)
        {
            int found = Array.BinarySearch(sums, sums[^1] * random.Uniform());
            ref Cell cell = ref cells[Math.Min(found < 0 ? ~found : found + 1, cells.Length - 1)];
            (double lnQ, double rapidity) = cell.At(random.Uniform(), random.Uniform());
            double density = Density(cell, lnQ, rapidity);
            if (cell.Bound * random.Uniform() < density)
            {
                partons.ReplaceBorn(cell.Flavour, Elementary.Exp(lnQ + rapidity), Elementary.Exp(lnQ - rapidity), lnQ);
                partons.WasOverBound = density > cell.Bound;
                partons.Singlet = new()
                {
                    Mass = sqrtS * Elementary.Exp(lnQ),
                    Rapidity = rapidity,
                    IsMirrored = random.Uniform() < 0.5,
                    Turn = Azimuth.Uniform(ref random),
                };
                return;
            }
        }
    }

    /// <summary>A cell is at most 8% wide, and narrows to a quarter of the Z's width at its peak.</summary>
    private static IEnumerable<double> MassEdges(Collider collider)
    {
        double mass = collider.LeastMass;
        do
        {
            yield return mass;
            mass += Math.Min(0.08 * mass, Math.Max(Electroweak.ZWidth / 4, Math.Abs(mass - Electroweak.ZMass) / 6));
        } while (mass < collider.MostMass);
        yield return collider.MostMass;
    }

    private (double Sum, double Largest) Integrate(in Cell cell, (double Place, double Weight)[] rule)
    {
        (double sum, double largest) = (0, 0);
        foreach ((double inMass, double massWeight) in rule)
        {
            foreach ((double inRapidity, double rapidityWeight) in rule)
            {
                (double lnQ, double rapidity) = cell.At(inMass, inRapidity);
                double density = Density(cell, lnQ, rapidity);
                sum += massWeight * rapidityWeight * density;
                largest = Math.Max(largest, density);
            }
        }

        return (sum, largest);
    }

    /// <summary>The cell's cross section, if it were everywhere as here. For a lepton pair, dσ = σ̂ F F d ln Q² dy from each beam.</summary>
    private double Density(in Cell cell, double lnQ, double rapidity)
    {
        (double first, double second) = (Elementary.Exp(lnQ + rapidity), Elementary.Exp(lnQ - rapidity));
        if (!(first < 1 && second < 1))
        {
            return 0;
        }

        DensitiesAtScale atQ = densities.At(lnQ);
        double perRapidity = Elementary.Exp(
            atQ.LnF(cell.Flavour, first) + atQ.LnF(Parton.Crossed(cell.Flavour), second)
        );
        double mass = sqrtS * Elementary.Exp(lnQ);
        double partonic =
            cell.Flavour == QcdConstants.GluonId
                ? higgs
                : 4
                    * cell.Width
                    * Electroweak.PointLike(mass)
                    / QcdConstants.CA
                    * Electroweak.Of(cell.Flavour, mass).Even;
        return partonic * perRapidity * (-2 * lnQ / Rapidities);
    }

    private record struct Cell(int Flavour, double LnQ, double Width, int Strip)
    {
        public double Bound { get; set; }

        /// <summary>Takes two places from 0 to 1.</summary>
        public readonly (double LnQ, double Rapidity) At(double inMass, double inRapidity)
        {
            double lnQ = LnQ + Width * inMass;
            return (lnQ, lnQ * (1 - (Strip + inRapidity) * (2.0 / Rapidities)));
        }
    }
}
