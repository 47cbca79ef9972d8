using System.Numerics;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using Momentum = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace JetRecoil.Tests;

/// <summary>
/// γ* → four partons, and γ*/Z with three, from their Feynman diagrams, with Dirac matrices, explicit spinors, linear polarisations and Gell-Mann
/// matrices. It shares no formula with the product. Results are over the Born value, in units of (8π C_A α)².
/// </summary>
internal static class FeynmanDiagrams
{
    private static readonly Complex I = Complex.ImaginaryOne;

    private static readonly Matrix[] Pauli = [Square(0, 1, 1, 0), Square(0, -I, I, 0), Square(1, 0, 0, -1)];

    private static readonly Matrix[] Gamma =
    [
        Pauli[2].KroneckerProduct(Square(1, 0, 0, 1)),
        .. Pauli.Select(sigma => Square(0, 1, -1, 0).KroneckerProduct(sigma)),
    ];

    private static readonly Matrix[] Generators = [.. GellMann().Select(lambda => lambda / 2)];

    /// <summary>The Born value is 4N, and g² is 4πα.</summary>
    private static readonly double Unit = 12 * Math.Pow(2 * 3, 2);

    /// <summary>Summed over both orders of the gluons.</summary>
    public static double TwoGluons(FourPartons p)
    {
        Momentum quark = Of(p.Quark), antiquark = Of(p.Antiquark), k1 = Of(p.First), k2 = Of(p.Second);
        Matrix[] colours = [.. from a in Generators from b in Generators select a * b];
        Matrix[] reversed = [.. from a in Generators from b in Generators select b * a];
        double direct = Contract(colours, colours),
            crossed = Contract(colours, reversed);
        Matrix Ordered(Matrix photon, Momentum ka, Momentum ea, Momentum kb, Momentum eb)
        {
            Momentum merged =
                (Dot(ea, eb) * (ka - kb) + 2 * Dot(kb, ea) * eb - 2 * Dot(ka, eb) * ea) / Dot(ka + kb, ka + kb);
            return Slash(ea) * Propagator(quark + ka) * Slash(eb) * Propagator(quark + ka + kb) * photon
                + Slash(ea) * Propagator(quark + ka) * photon * Propagator(-antiquark - kb) * Slash(eb)
                + photon * Propagator(-antiquark - ka - kb) * Slash(ea) * Propagator(-antiquark - kb) * Slash(eb)
                - OneGluon(photon, quark, antiquark, ka + kb, merged);
        }

        return (
            from photon in Gamma[1..]
            from e1 in Polarisations(p.First)
            from e2 in Polarisations(p.Second)
            let a = Bar(p.Quark) * Ordered(photon, k1, e1, k2, e2) * Spinors(p.Antiquark)
            let b = Bar(p.Quark) * Ordered(photon, k2, e2, k1, e1) * Spinors(p.Antiquark)
            select direct * (Contract([a], [a]) + Contract([b], [b])) + 2 * crossed * Contract([a], [b])
        ).Sum() / Unit;
    }

    /// <summary>
    /// The second pair is <see cref="FourPartons.Second"/> and <see cref="FourPartons.First"/>. The couplings are those of the boson
    /// to the lines quark–antiquark and second–first, and to the two lines with the antiquarks exchanged.
    /// </summary>
    public static double FourQuarks(FourPartons p, double[] couplings, bool axial = false)
    {
        Matrix[] flows = [.. Generators.Select(t => t.KroneckerProduct(t))];
        Matrix colour = flows.Aggregate((a, b) => a + b);
        Matrix exchanged = Matrix.Build.Dense(9, 9, (row, column) => colour[row, column % 3 * 3 + column / 3]);
        double direct = Contract([colour], [colour]), crossed = Contract([colour], [exchanged]);
        Matrix gamma5 = I * Gamma[0] * Gamma[1] * Gamma[2] * Gamma[3];
        double sum = 0;
        foreach (Matrix photon in Gamma[1..].Select(gamma => axial ? gamma * gamma5 : gamma))
        {
            Complex[,,,] a = Lines(photon, p.Quark, p.Antiquark, p.Second, p.First);
            Complex[,,,] b = Lines(photon, p.Second, p.First, p.Quark, p.Antiquark);
            Complex[,,,] c = Lines(photon, p.Quark, p.First, p.Second, p.Antiquark);
            Complex[,,,] d = Lines(photon, p.Second, p.Antiquark, p.Quark, p.First);
            for (int spins = 0; spins < 16; spins++)
            {
                (int q, int qBar, int r, int rBar) = (spins & 1, spins >> 1 & 1, spins >> 2 & 1, spins >> 3);
                Complex one = couplings[0] * a[q, qBar, r, rBar] + couplings[1] * b[r, rBar, q, qBar];
                Complex other = -couplings[2] * c[q, rBar, r, qBar] - couplings[3] * d[r, qBar, q, rBar];
                sum += direct * (Overlap(one, one) + Overlap(other, other)) + 2 * crossed * Overlap(one, other);
            }
        }

        return sum / Unit;
    }

    /// <summary>
    /// In any unit, for a boson at rest whose negative lepton has this direction. An incoming parton is crossed. The pairs
    /// with like and with unlike chirality couple as Even + Odd and Even − Odd.
    /// </summary>
    public static double GluonAndLeptons(
        PlainParton quark,
        PlainParton antiquark,
        PlainParton gluon,
        Vec3 lepton,
        Electroweak couplings
    )
    {
        Matrix gamma5 = I * Gamma[0] * Gamma[1] * Gamma[2] * Gamma[3];
        Matrix Chiral(int side) => Matrix.Build.DenseIdentity(4) + side * gamma5;
        Matrix[] currents =
        [
            .. Gamma.Select(gamma => Bar(new(0.5, lepton)) * gamma * Chiral(1) * Spinors(new(0.5, -lepton))),
        ];
        return (
            from side in (int[])[-1, 1]
            from spins in Enumerable.Range(0, 4)
            from e in Polarisations(gluon)
            let boson = Slash(Momentum.Build.Dense(4, mu => currents[mu][spins & 1, spins >> 1])) * Chiral(side)
            let line = OneGluon(boson, Of(quark), Of(antiquark), Of(gluon), e)
            select (couplings.Even + side * couplings.Odd)
                * (Slash(Of(quark)) * line * Slash(Of(antiquark)) * Gamma[0] * line.ConjugateTranspose() * Gamma[0])
                    .Trace()
                    .Real
        ).Sum();
    }

    /// <summary>By the four spins: the boson couples to the first line, and its gluon makes the second.</summary>
    private static Complex[,,,] Lines(Matrix photon, PlainParton q, PlainParton qBar, PlainParton r, PlainParton rBar)
    {
        var amplitudes = new Complex[2, 2, 2, 2];
        Momentum k = Of(r) + Of(rBar);
        Matrix[] pair = [.. Gamma.Select(gamma => Bar(r) * gamma * Spinors(rBar))];
        for (int spins = 0; spins < 4; spins++)
        {
            Momentum current = Momentum.Build.Dense(4, mu => pair[mu][spins & 1, spins >> 1]) / Dot(k, k);
            Matrix line = Bar(q) * OneGluon(photon, Of(q), Of(qBar), k, current) * Spinors(qBar);
            foreach ((int i, int j, Complex value) in line.EnumerateIndexed())
            {
                amplitudes[i, j, spins & 1, spins >> 1] = value;
            }
        }

        return amplitudes;
    }

    private static Matrix OneGluon(Matrix photon, Momentum quark, Momentum antiquark, Momentum k, Momentum e) =>
        Slash(e) * Propagator(quark + k) * photon + photon * Propagator(-antiquark - k) * Slash(e);

    /// <summary>Two columns, √E (χ, σ·n χ). Without a mass they serve for an antiquark too.</summary>
    private static Matrix Spinors(PlainParton p) => Slash(Of(p)).SubMatrix(0, 4, 0, 2) / Math.Sqrt(p.Energy);

    private static Matrix Bar(PlainParton p) => Spinors(p).ConjugateTranspose() * Gamma[0];

    private static Momentum[] Polarisations(PlainParton p)
    {
        Vec3 n = p.Direction.ToVec3(), e = n.AnyPerpendicular();
        return [Of(0, e), Of(0, n.Cross(e))];
    }

    private static Matrix Propagator(Momentum p) => Slash(p) / Dot(p, p);

    private static Matrix Slash(Momentum p) => p[0] * Gamma[0] - p[1] * Gamma[1] - p[2] * Gamma[2] - p[3] * Gamma[3];

    private static Complex Dot(Momentum a, Momentum b) => a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];

    private static Momentum Of(PlainParton p) => Of(p.Energy, p.Energy * p.Direction.ToVec3());

    private static Momentum Of(double e, Vec3 p) => Momentum.Build.Dense([e, p.X, p.Y, p.Z]);

    private static double Overlap(Complex a, Complex b) => (a * Complex.Conjugate(b)).Real;

    private static double Contract(Matrix[] a, Matrix[] b) =>
        a.Zip(b, (x, y) => (x * y.ConjugateTranspose()).Trace().Real).Sum();

    private static Matrix Square(Complex a, Complex b, Complex c, Complex d) => Matrix.Build.Dense(2, 2, [a, c, b, d]);

    private static IEnumerable<Matrix> GellMann()
    {
        foreach ((int i, int j) in ((int, int)[])[(0, 1), (0, 2), (1, 2)])
        {
            yield return Matrix.Build.DenseOfIndexed(3, 3, [(i, j, Complex.One), (j, i, Complex.One)]);
            yield return Matrix.Build.DenseOfIndexed(3, 3, [(i, j, -I), (j, i, I)]);
        }

        yield return Matrix.Build.DenseOfDiagonalArray([1, -1, 0]);
        yield return Matrix.Build.DenseOfDiagonalArray([1, 1, -2]) / Math.Sqrt(3);
    }
}
