using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The exact tree-level density of γ*/Z → four partons, summed over the event's orientation, in units of
/// (8π C_A α)² dΦ₄/dΦ₂. docs/four-partons.md derives it. The quark 1 and the antiquark 4 need only one helicity, since the
/// other is its mirror image.
/// </summary>
internal readonly struct FourPartonDensity(ColourScheme colour)
{
    private readonly double quarkColour = colour.QuarkFactor();

    /// <summary>1/N, which weighs the interference of two colour flows.</summary>
    private readonly double perColours = colour == ColourScheme.Leading ? 0 : 1 / QcdConstants.CA;

    public double Of(in FourPartons partons)
    {
        var quark = Spinor.Of(partons.Quark.Energy, partons.Quark.Direction);
        var first = Spinor.Of(partons.First.Energy, partons.First.Direction);
        var second = Spinor.Of(partons.Second.Energy, partons.Second.Direction);
        var antiquark = Spinor.Of(partons.Antiquark.Energy, partons.Antiquark.Direction);
        if (partons.HasPair)
        {
            return quarkColour * QcdConstants.TR / QcdConstants.CA * Pairs(quark, first, second, antiquark) / 2;
        }

        // Two gluons of one helicity give (x₁² + x₄²)/(4 s₁₂ s₂₃ s₃₄).
        double s23 = Spinor.Angle(first, second).Norm2;
        double along = Spinor.Angle(quark, first).Norm2 * Spinor.Angle(second, antiquark).Norm2;
        double across = Spinor.Angle(quark, second).Norm2 * Spinor.Angle(first, antiquark).Norm2;
        double alike = Elementary.Square(partons.Quark.Energy) + Elementary.Square(partons.Antiquark.Energy);
        (double own, double other) = (alike / (along * s23), alike / (across * s23));
        double both = alike * Spinor.Angle(quark, antiquark).Norm2 / (along * across);

        double norm = 1 / (4 * s23 * s23);
        (double ab, double ba, double sum) = OppositeGluons(quark, first, second, antiquark);
        (own, other, both) = (own + norm * ab, other + norm * ba, both + norm * sum);
        (ab, ba, sum) = OppositeGluons(quark, second, first, antiquark);
        (own, other, both) = (own + norm * ba, other + norm * ab, both + norm * sum);

        // The two orders share their interference as they share the rest.
        return quarkColour * own * (1 - perColours * perColours * both / (own + other));
    }

    /// <summary>
    /// The squared currents where gluon a has the helicity − and gluon b has +: with a next to the quark, with b next to it,
    /// and of their sum. Each gluon is the other's gauge vector, so the three-gluon vertex vanishes.
    /// </summary>
    private static (double Ab, double Ba, double Sum) OppositeGluons(
        in Spinor quark,
        in Spinor a,
        in Spinor b,
        in Spinor antiquark
    )
    {
        var line = new QuarkLine(quark, a, b, antiquark);
        Current ab =
            line.B1 * line.B1 * line.A1 * (1 / (line.A1.Norm2 * line.T1)) * line.FromQuark
            + line.A4 * line.A4 * line.B4 * (1 / (line.B4.Norm2 * line.T4)) * line.FromAntiquark
            - line.B1
                * line.A4
                * line.A1
                * line.B4
                * (1 / (line.A1.Norm2 * line.B4.Norm2))
                * Current.Between(quark, antiquark);
        Current ba =
            line.B1 * line.B1 * line.A1 * (1 / (line.B1.Norm2 * line.T1)) * line.FromQuark
            + line.A4 * line.A4 * line.B4 * (1 / (line.A4.Norm2 * line.T4)) * line.FromAntiquark
            - line.B1 * line.A4 * (1 / (line.B1.Norm2 * line.A4.Norm2)) * Current.Between(line.Left, line.Right);
        return (ab.Norm2, ba.Norm2, (ab + ba).Norm2);
    }

    /// <summary>The current where the gluon makes a pair [b|γ^μ|a⟩.</summary>
    private static Current Pair(in Spinor quark, in Spinor a, in Spinor b, in Spinor antiquark)
    {
        var line = new QuarkLine(quark, a, b, antiquark);
        return line.B1 * (1 / (line.Sab * line.T1)) * line.FromQuark
            - line.A4 * (1 / (line.Sab * line.T4)) * line.FromAntiquark;
    }

    /// <summary>
    /// All flavours. With that of the Born quark, any of four pairs could be the gluon's. They share their interference as
    /// they share the rest.
    /// </summary>
    private double Pairs(in Spinor quark, in Spinor a, in Spinor b, in Spinor antiquark)
    {
        Current own = Pair(quark, a, b, antiquark);
        double distinct = QcdConstants.Flavours * (own.Norm2 + Pair(quark, b, a, antiquark).Norm2);
        if (perColours == 0)
        {
            return distinct;
        }

        Current swapped = Pair(b, antiquark, quark, a);
        Current crossed = Pair(quark, antiquark, b, a);
        Current crossedAndSwapped = Pair(b, a, quark, antiquark);
        double interference = 2 * perColours * (own + swapped).Overlap(crossed + crossedAndSwapped);
        return distinct
            + interference * own.Norm2 / (own.Norm2 + swapped.Norm2 + crossed.Norm2 + crossedAndSwapped.Norm2);
    }

    /// <summary>The parts of a line from [1| to |4⟩ on which every vertex has the vector [b|γ^μ|a⟩.</summary>
    private readonly struct QuarkLine
    {
        /// <summary>⟨a1⟩, [1b], ⟨a4⟩ and [4b].</summary>
        public readonly ComplexNumber A1,
            B1,
            A4,
            B4;

        /// <summary>s_ab, s_1ab and s_4ab.</summary>
        public readonly double Sab,
            T1,
            T4;

        /// <summary>The conjugate of ⟨a|(1 + b), and (4 + a)|b].</summary>
        public readonly Spinor Left,
            Right;

        /// <summary>⟨a|(1 + b) γ^μ|4⟩ and [1|γ^μ (4 + a)|b].</summary>
        public readonly Current FromQuark,
            FromAntiquark;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public QuarkLine(in Spinor quark, in Spinor a, in Spinor b, in Spinor antiquark)
        {
            ComplexNumber ab = Spinor.Angle(a, b);
            (A1, B1) = (Spinor.Angle(a, quark), Spinor.Angle(b, quark).Conjugate);
            (A4, B4) = (Spinor.Angle(a, antiquark), Spinor.Angle(b, antiquark).Conjugate);
            Sab = ab.Norm2;
            (T1, T4) = (Sab + A1.Norm2 + B1.Norm2, Sab + A4.Norm2 + B4.Norm2);
            Left = A1.Conjugate * quark + ab.Conjugate * b;
            Right = B4 * antiquark + -1 * ab.Conjugate * a;
            (FromQuark, FromAntiquark) = (Current.Between(Left, antiquark), Current.Between(quark, Right));
        }
    }
}
