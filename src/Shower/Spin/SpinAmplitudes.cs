using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>The collinear amplitudes, squared and summed. x lies in the splitting's plane, and z is the new parton's fraction.</summary>
internal static class SpinAmplitudes
{
    /// <summary>A = 2(1 − z)/(1 + (1 − z)²): how far a gluon from a quark is polarised in the plane.</summary>
    public static double FromQuark(double z) => 2 * (1 - z) / (1 + (1 - z) * (1 - z));

    /// <summary>
    /// B: a gluon of degree P splits as 1 + P B cos 2ψ. With u = z(1 − z), it is [u/(1 − u)]² for g → gg, and
    /// −2u/(1 − 2u) for g → qq̄.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AnalysingPower(bool makesPair, double z)
    {
        double u = z * (1 - z);
        return makesPair ? -2 * u / (1 - 2 * u) : u * u / ((1 - u) * (1 - u));
    }

    /// <summary>In g → gg, the parent's decay matrix from those of its daughters.</summary>
    public static Polarisation OfParent(double z, Polarisation kept, Polarisation emitted) =>
        Contract(z, -z * (1 - z), z, kept, 1 - z, emitted);

    /// <summary>The density matrix of the daughter with the fraction z, from the parent's and from its sister's decay matrix.</summary>
    public static Polarisation OfDaughter(double z, Polarisation parent, Polarisation sister) =>
        Contract(z, 1 - z, -z * (1 - z), parent, z, sister);

    /// <summary>
    /// The vertex has four amplitudes: 1 − z(1 − z) with all three gluons along x, and one for each gluon along x with the
    /// other two along y. That is −z(1 − z) for the parent, and for a daughter its sister's fraction.
    /// </summary>
    private static Polarisation Contract(
        double z,
        double open,
        double first,
        Polarisation a,
        double second,
        Polarisation b
    )
    {
        double all = 1 - z * (1 - z);
        (double axx, double ayy, double bxx, double byy) = (1 + a.Cos, 1 - a.Cos, 1 + b.Cos, 1 - b.Cos);
        double xx = all * all * axx * bxx + open * open * ayy * byy + 2 * all * open * a.Sin * b.Sin;
        double yy = first * first * axx * byy + second * second * ayy * bxx + 2 * first * second * a.Sin * b.Sin;
        double xy =
            b.Sin * (all * first * axx + open * second * ayy) + a.Sin * (all * second * bxx + open * first * byy);
        return 1 / (xx + yy) * new Polarisation(xx - yy, 2 * xy);
    }
}
