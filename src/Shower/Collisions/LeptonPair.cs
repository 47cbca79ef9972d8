namespace JetRecoil.Shower;

/// <summary>The decay of γ*/Z, with the exact tree-level angles for an event with at most one emission.</summary>
internal static class LeptonPair
{
    /// <summary>
    /// The matrix element is a sum of two terms, one for each end of the quark line. In the singlet's frame each has the
    /// Born angles about that end's direction, and its squared energy as a weight.
    /// </summary>
    /// <returns>The direction of the negative lepton.</returns>
    public static Vec3 Draw<T>(Momenta<T> momenta, ref RandomSource random)
        where T : struct, IReal<T>
    {
        PartonEvent partons = momenta.Partons;

        // Crossed, the first leg is an antiquark. A leg that has become a gluon has left its flavour to the emission.
        int antiquark = partons[0].IsGluon ? 2 : 0;
        int quark = partons[1].IsGluon ? 2 : 1;
        double ratio = (momenta[quark].Energy / momenta[antiquark].Energy).ToDouble();
        Vec3 axis =
            (1 + ratio * ratio) * random.Uniform() < 1
                ? momenta.Direction(antiquark).ToVec3()
                : -momenta.Direction(quark).ToVec3();
        double cos = Electroweak
            .Of(partons[quark].PdgId, partons.Singlet.Mass)
            .Cosine(2 * random.Uniform() - 1, ref random);
        (double cosPhi, double sinPhi) = random.Azimuth();
        Vec3 across = axis.AnyPerpendicular();
        return cos * axis + Math.Sqrt(1 - cos * cos) * (cosPhi * across + sinPhi * axis.Cross(across));
    }
}
