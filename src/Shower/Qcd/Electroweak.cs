namespace JetRecoil.Shower;

/// <summary>
/// ℓ⁺ℓ⁻ ↔ γ*/Z ↔ qq̄ at tree level, for one quark flavour: dσ/d cos θ ∝ Even (1 + cos²θ) + 2 Odd cos θ, with θ between the
/// quark and the negative lepton.
/// </summary>
internal readonly record struct Electroweak(double Even, double Odd)
{
    public const double ZMass = 91.1876;
    public const double ZWidth = 2.4952;

    /// <summary>At the Z pole. It is kept there at any energy.</summary>
    public const double AlphaQed = 1 / 128.9;

    /// <summary>G_F, in GeV⁻².</summary>
    public const double Fermi = 1.1663788e-5;

    public const double PicobarnsPerInverseGeV2 = 3.893794e8;

    private const double Sin2ThetaW = 0.2315;

    /// <summary>With a = T₃, v = T₃ − 2 Q sin²θ_W, and χ = s/(4 sin²θ_W cos²θ_W (s − M_Z² + i M_Z Γ_Z)).</summary>
    /// <param name="flavour">The quark's PDG id.</param>
    /// <param name="energy">√s in GeV.</param>
    public static Electroweak Of(int flavour, double energy)
    {
        const double Ae = -0.5,
            Ve = Ae + 2 * Sin2ThetaW;
        (double charge, double a) = flavour % 2 == 0 ? (2.0 / 3, 0.5) : (-1.0 / 3, -0.5);
        double v = a - 2 * charge * Sin2ThetaW;
        double s = energy * energy;
        double size = s / (4 * Sin2ThetaW * (1 - Sin2ThetaW));
        double denominator = Elementary.Square(s - ZMass * ZMass) + Elementary.Square(ZMass * ZWidth);
        double realChi = size * (s - ZMass * ZMass) / denominator;
        double chi2 = size * size / denominator;
        return new(
            charge * charge - 2 * charge * Ve * v * realChi + (Ve * Ve + Ae * Ae) * (v * v + a * a) * chi2,
            -2 * charge * Ae * a * realChi + 4 * Ve * Ae * v * a * chi2
        );
    }

    /// <summary>4πα²/3s, in pb. Times <see cref="Even"/>, it is the cross section without its colour factor.</summary>
    public static double PointLike(double energy) =>
        4 * Math.PI * AlphaQed * AlphaQed / (3 * energy * energy) * PicobarnsPerInverseGeV2;

    /// <summary>Draws cos θ, beginning with this uniform one.</summary>
    public double Cosine(double cos, ref RandomSource random)
    {
        while (2 * (Even + Math.Abs(Odd)) * random.Uniform() > Even * (1 + cos * cos) + 2 * Odd * cos)
        {
            cos = 2 * random.Uniform() - 1;
        }

        return cos;
    }
}
