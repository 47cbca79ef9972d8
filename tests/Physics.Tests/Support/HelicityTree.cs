using System.Numerics;

namespace JetRecoil.Tests;

/// <summary>
/// A tree of collinear splittings, with its helicity amplitudes multiplied out: summed over the inner partons' helicities, then
/// squared and summed over the final ones'. A helicity is ±1 for quarks and gluons alike.
/// </summary>
internal sealed class HelicityTree(bool isGluon)
{
    private static readonly int[] Both = [1, -1];

    private readonly bool isGluon = isGluon;
    private (HelicityTree Kept, HelicityTree Emitted, double Z, double Phi)? splitting;

    /// <summary>
    /// |M|² over its mean over the azimuths, for two jets whose first partons have equal helicities. Quarks of unlike helicity
    /// do not interfere, so that serves for both processes.
    /// </summary>
    public static double Correlation(HelicityTree forward, HelicityTree backward) =>
        Sum(Both.Select(helicity => Product(1, forward.Amplitudes(helicity), backward.Amplitudes(helicity))))
            .Sum(amplitude => amplitude.Magnitude * amplitude.Magnitude) / 2;

    /// <summary>The emitted parton takes the share z, at the azimuth φ about this one.</summary>
    public (HelicityTree Kept, HelicityTree Emitted) Split(bool makesPair, double z, double phi)
    {
        splitting = (new(isGluon && !makesPair), new(!makesPair), z, phi);
        return (splitting.Value.Kept, splitting.Value.Emitted);
    }

    private static Complex[] Product(Complex factor, Complex[] first, Complex[] second) =>
        [.. first.SelectMany(_ => second, (a, b) => factor * a * b)];

    private static Complex[] Sum(IEnumerable<Complex[]> terms) => terms.Aggregate((a, b) => [.. a.Zip(b, Complex.Add)]);

    /// <summary>One for each choice of the final partons' helicities.</summary>
    private Complex[] Amplitudes(int helicity)
    {
        if (splitting is not var (kept, emitted, z, phi))
        {
            return helicity > 0 ? [1, 0] : [0, 1];
        }

        // The splitting's orbital angular momentum makes up the change of spin.
        static double Spin(HelicityTree parton, int sign) => parton.isGluon ? sign : sign / 2.0;
        double norm = Math.Sqrt(Both.Sum(b => Both.Sum(c => Math.Pow(Size(b, c, z), 2))));
        return Sum(
            from b in Both
            from c in Both
            let size = Size(helicity * b, helicity * c, z) / norm
            where size != 0
            let phase = (Spin(this, helicity) - Spin(kept, b) - Spin(emitted, c)) * phi
            select Product(Complex.FromPolarCoordinates(size, phase), kept.Amplitudes(b), emitted.Amplitudes(c))
        );
    }

    /// <summary>For a parent of positive helicity.</summary>
    private double Size(int kept, int emitted, double z) =>
        (isGluon, splitting!.Value.Emitted.isGluon, kept, emitted) switch
        {
            (false, _, 1, 1) => 1 / Math.Sqrt(z),
            (false, _, 1, -1) => (1 - z) / Math.Sqrt(z),
            (true, true, 1, 1) => 1 / Math.Sqrt(z * (1 - z)),
            (true, true, 1, -1) => Math.Pow(1 - z, 1.5) / Math.Sqrt(z),
            (true, true, -1, 1) => Math.Pow(z, 1.5) / Math.Sqrt(1 - z),
            (true, false, 1, -1) => 1 - z,
            (true, false, -1, 1) => -z,
            _ => 0,
        };
}
