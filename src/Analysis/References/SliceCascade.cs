namespace JetRecoil.Analysis;

/// <summary>
/// The single-logarithmic reference for the slice, at leading colour (Dasgupta and Salam): a cascade of directions with
/// no energies and no recoil. Each dipole emits at rate 1 per unit of t and of its own rapidity, and Σ(t) is the
/// probability that no gluon has fallen in the slice. It uses none of the shower's evolution or kinematics.
/// </summary>
/// <param name="collinearCut">Gluons within 2e^−cut of a dipole end are left out.</param>
internal sealed class SliceCascade(double collinearCut)
{
    private readonly Stack<(Vec3 A, Vec3 B, double Born)> dipoles = new();
    private readonly Stack<(Vec3 A, Vec3 B, DipoleStream Stream)> streamed = new();

    /// <summary>The dipoles visited so far, in all events.</summary>
    public long Visited { get; private set; }

    /// <summary>t = −C_A ln(1 + 2β₀λ)/(2πβ₀).</summary>
    public static double EvolutionTime(double lambda) =>
        -QcdConstants.CA * Elementary.Log(1 + 2 * QcdConstants.Beta0 * lambda) / (2 * Math.PI * QcdConstants.Beta0);

    /// <summary>Dipoles evolve independently, so they are followed depth first, and the first hit ends the event.</summary>
    public bool StaysEmpty(double until, ref RandomSource random)
    {
        dipoles.Clear();
        dipoles.Push((new Vec3(0, 0, 1), new Vec3(0, 0, -1), 0));
        while (dipoles.TryPop(out (Vec3 A, Vec3 B, double Born) dipole))
        {
            Visited++;
            double sinHalf = (dipole.A - dipole.B).Norm / 2,
                reach = collinearCut + Elementary.Log(sinHalf);
            double t = dipole.Born + random.Exponential() / (2 * reach);
            if (reach <= 0 || t > until)
            {
                continue;
            }

            Vec3 gluon = Emit(dipole.A, dipole.B, sinHalf, reach * (2 * random.Uniform() - 1), random.Azimuth());
            if (Math.Abs(gluon.Z) < Slice.EdgeCosine)
            {
                return false;
            }

            dipoles.Push((dipole.A, gluon, t));
            dipoles.Push((gluon, dipole.B, t));
        }

        return true;
    }

    /// <summary>The same cascade, on the trials that a shower is given too.</summary>
    /// <param name="until">t.</param>
    /// <param name="born">The Born dipole's stream.</param>
    /// <param name="pace">The stream's time per unit of t; at least 1.</param>
    public bool StaysEmpty(double until, DipoleStream born, double pace)
    {
        streamed.Clear();
        streamed.Push((new Vec3(0, 0, 1), new Vec3(0, 0, -1), born));
        while (streamed.TryPop(out (Vec3 A, Vec3 B, DipoleStream Stream) dipole))
        {
            (Vec3 a, Vec3 b, DipoleStream stream) = dipole;
            double sinHalf = (a - b).Norm / 2;
            double reach = collinearCut + Elementary.Log(sinHalf);
            do
            {
                stream.Advance(collinearCut);
            } while (stream.Time < pace * until && !(Math.Abs(stream.EtaBar) < reach && pace * stream.Thinning < 1));

            if (stream.Time >= pace * until)
            {
                continue;
            }

            // The shower's azimuth counts from the nearer end, and its k⊥ has the other sign.
            Azimuth phi = stream.Azimuth();
            Vec3 gluon = Emit(a, b, sinHalf, stream.EtaBar, (stream.EtaBar > 0 ? phi.Cos : -phi.Cos, -phi.Sin));
            if (Math.Abs(gluon.Z) < Slice.EdgeCosine)
            {
                return false;
            }

            streamed.Push((a, gluon, stream.Half(towardsColourEnd: true)));
            streamed.Push((gluon, b, stream.Half(towardsColourEnd: false)));
        }

        return true;
    }

    /// <summary>The direction of e^y a + e^−y b + √(2 a·b) (n₁ cos φ + n₂ sin φ), for light-like a = (1, â) and b = (1, b̂).</summary>
    private static Vec3 Emit(Vec3 a, Vec3 b, double sinHalf, double y, (double Cos, double Sin) phi)
    {
        Vec3 sum = a + b,
            bisector = sum.Norm2 > 0 ? sum.Unit() : new Vec3(1, 0, 0);
        double boost = Elementary.Exp(y);
        return (
            boost * a + 1 / boost * b + 2 * sinHalf * phi.Cos * (a - b).Cross(bisector).Unit() + 2 * phi.Sin * bisector
        ).Unit();
    }
}
