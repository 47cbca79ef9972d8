namespace JetRecoil.Reports;

/// <summary>
/// The flavour and direction of the Born partons, which the shower itself does not need. A quark pair follows
/// e⁺e⁻ → γ*/Z → qq̄ at tree level, with the electron along +z. A gluon pair comes from a scalar, and is isotropic.
/// </summary>
internal sealed class BornOrientation
{
    private readonly Electroweak[] flavours;
    private readonly double total;

    public BornOrientation(BornProcess process, double energy)
    {
        flavours =
            process == BornProcess.GG
                ? []
                : [.. Enumerable.Range(1, QcdConstants.Flavours).Select(id => Electroweak.Of(id, energy))];
        total = flavours.Sum(flavour => flavour.Even);
        CrossSection = process == BornProcess.GG ? 1 : QcdConstants.CA * Electroweak.PointLike(energy) * total;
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

            (pdgId, cos) = (index + 1, flavours[index].Cosine(cos, ref random));
        }

        (double cosPhi, double sinPhi) = random.Azimuth();
        double sin = Math.Sqrt(1 - cos * cos);
        return (pdgId, new Vec3(sin * cosPhi, sin * sinPhi, cos));
    }
}
