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

    private int Leaves => splitting is var (kept, emitted, _, _) ? kept.Leaves + emitted.Leaves : 1;

    /// <summary>|M|² over its mean over the azimuths, for two jets whose first partons have equal helicities.</summary>
    public static double Correlation(HelicityTree forward, HelicityTree backward)
    {
        // Quarks of unlike helicity do not interfere, so the one sum serves for both processes.
        double sum = 0;
        for (int finals = 0; finals < 1 << (forward.Leaves + backward.Leaves); finals++)
        {
            Complex amplitude = Both.Aggregate(
                Complex.Zero,
                (total, helicity) =>
                    total + forward.Amplitude(helicity, finals) * backward.Amplitude(helicity, finals >> forward.Leaves)
            );
            sum += amplitude.Magnitude * amplitude.Magnitude;
        }

        return sum / 2;
    }

    /// <summary>The emitted parton takes the share z, at the azimuth φ about this one.</summary>
    public (HelicityTree Kept, HelicityTree Emitted) Split(bool makesPair, double z, double phi)
    {
        splitting = (new(isGluon && !makesPair), new(!makesPair), z, phi);
        return (splitting.Value.Kept, splitting.Value.Emitted);
    }

    /// <summary>The final helicities are the bits of a number, from the first leaf up.</summary>
    private Complex Amplitude(int helicity, int finals)
    {
        if (splitting is not var (kept, emitted, z, phi))
        {
            return helicity == Both[finals & 1] ? 1 : 0;
        }

        double Spin(HelicityTree parton, int sign) => parton.isGluon ? sign : sign / 2.0;
        double norm = Math.Sqrt(Both.Sum(b => Both.Sum(c => Math.Pow(Size(b, c, z), 2))));
        return (
            from b in Both
            from c in Both
            // The splitting's orbital angular momentum makes up the change of spin.
            let phase = Complex.FromPolarCoordinates(1, (Spin(this, helicity) - Spin(kept, b) - Spin(emitted, c)) * phi)
            select Size(helicity * b, helicity * c, z)
                / norm
                * phase
                * kept.Amplitude(b, finals)
                * emitted.Amplitude(c, finals >> kept.Leaves)
        ).Aggregate(Complex.Add);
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
