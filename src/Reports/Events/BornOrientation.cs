namespace JetRecoil.Reports;

/// <summary>
/// The flavour and direction of the Born partons, which the shower itself does not need. A quark pair follows
/// e⁺e⁻ → γ*/Z → qq̄ at tree level, with the electron along +z. A gluon pair comes from a scalar, and is isotropic.
/// </summary>
internal sealed class BornOrientation
{
    private const double ZMass = 91.1876,
        ZWidth = 2.4952,
        Sin2ThetaW = 0.2315;

    /// <summary>At the Z pole. It is kept there at any energy.</summary>
    public const double AlphaQed = 1 / 128.9;

    private const double PicobarnsPerInverseGeV2 = 3.893794e8;

    /// <summary>Per flavour, dσ/d cos θ ∝ Even (1 + cos²θ) + 2 Odd cos θ, for the quark.</summary>
    private readonly (double Even, double Odd)[] flavours;
    private readonly double total;

    public BornOrientation(BornProcess process, double energy)
    {
        flavours =
            process == BornProcess.GG
                ? []
                :
                [
                    .. Enumerable
                        .Range(1, QcdConstants.Flavours)
                        .Select(id => Couplings(upType: id % 2 == 0, energy * energy)),
                ];
        total = flavours.Sum(flavour => flavour.Even);
        double pointLike = 4 * Math.PI * AlphaQed * AlphaQed / (3 * energy * energy) * PicobarnsPerInverseGeV2;
        CrossSection = process == BornProcess.GG ? 1 : QcdConstants.CA * pointLike * total;
    }

    /// <summary>In pb: the Born value for a quark pair. A gluon pair stands for any scalar's decay, and has 1.</summary>
    public double CrossSection { get; }

    /// <returns>The PDG id and the direction of the first Born parton.</returns>
    public (int PdgId, Vec3 Direction) Draw(ref RandomSource random)
    {
        (int pdgId, double cos) = (Parton.GluonId, 2 * random.Uniform() - 1);
        if (flavours.Length > 0)
        {
            int index = 0;
            for (
                double left = total * random.Uniform();
                index < flavours.Length - 1 && left >= flavours[index].Even;
                index++
            )
            {
                left -= flavours[index].Even;
            }

            (pdgId, (double even, double odd)) = (index + 1, flavours[index]);
            while (2 * (even + Math.Abs(odd)) * random.Uniform() > even * (1 + cos * cos) + 2 * odd * cos)
            {
                cos = 2 * random.Uniform() - 1;
            }
        }

        (double cosPhi, double sinPhi) = random.Azimuth();
        double sin = Math.Sqrt(1 - cos * cos);
        return (pdgId, new Vec3(sin * cosPhi, sin * sinPhi, cos));
    }

    /// <summary>With a = T₃, v = T₃ − 2 Q sin²θ_W, and χ = s/(4 sin²θ_W cos²θ_W (s − M_Z² + i M_Z Γ_Z)).</summary>
    private static (double Even, double Odd) Couplings(bool upType, double s)
    {
        const double Ae = -0.5,
            Ve = Ae + 2 * Sin2ThetaW;
        (double charge, double a) = upType ? (2.0 / 3, 0.5) : (-1.0 / 3, -0.5);
        double v = a - 2 * charge * Sin2ThetaW;
        System.Numerics.Complex chi =
            s / (4 * Sin2ThetaW * (1 - Sin2ThetaW) * new System.Numerics.Complex(s - ZMass * ZMass, ZMass * ZWidth));
        double chi2 = chi.Magnitude * chi.Magnitude;
        return (
            charge * charge - 2 * charge * Ve * v * chi.Real + (Ve * Ve + Ae * Ae) * (v * v + a * a) * chi2,
            -2 * charge * Ae * a * chi.Real + 4 * Ve * Ae * v * a * chi2
        );
    }
}
