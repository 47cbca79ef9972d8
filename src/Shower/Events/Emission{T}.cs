using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>A point (k_t, η̄) of one dipole's phase space, and the end that splits there.</summary>
internal readonly record struct DipolePoint<T>(
    int Dipole,
    T Kt,
    T ExpMinusEtaBar,
    bool NearIsColourEnd,
    bool SplitsAtColourEnd
)
    where T : struct, IReal<T>;

/// <summary>The azimuth of an emission.</summary>
/// <param name="Cos">cos φ.</param>
/// <param name="Sin">sin φ.</param>
/// <param name="AboutBornAxis">
/// False for the paper's φ, from the dipole's plane. True for the angle from the x axis at which a collinear emission
/// is to leave; the two differ by a shift.
/// </param>
internal readonly record struct Azimuth(double Cos, double Sin, bool AboutBornAxis = false);

/// <summary>A parton k that a dipole is about to emit, before any recoil.</summary>
internal readonly struct Emission<T>
    where T : struct, IReal<T>
{
    /// <summary>Under this cos θ/2, the plane of a back-to-back dipole is rounding noise, and any plane will do.</summary>
    private const double BackToBack = 1e-12;

    public readonly EmissionSite Site;
    public readonly T Energy;

    /// <summary>n_k − n_near.</summary>
    public readonly Vec3<T> OffsetFromNearEnd;

    /// <summary>
    /// Builds p_k = z_l p_l + z_m p_m − k⊥ around the near end's direction n. With s = sin θ/2, c = cos θ/2,
    /// a = e^−|η̄|, e₁ the unit vector from n towards the far end and e₂ = e₁ × n:
    /// B = (a c − sin φ) e₁ − cos φ e₂ − a s n, n_k − n = 2 a s B/B², and E_k = k_t B²/(2 a s).
    /// B² is a sum of squares, so nothing cancels at any angle.
    /// </summary>
    public Emission(Momenta<T> momenta, ColourChain chain, in DipolePoint<T> point, Azimuth azimuth)
    {
        int near = chain.End(point.Dipole, point.NearIsColourEnd).Parton;
        int far = chain.End(point.Dipole, !point.NearIsColourEnd).Parton;
        Vec3 n = momenta.Direction(near);
        Vec3<T> chord = momenta.Separation(far, near);
        Vec3<T> normal = chord.Cross(n);
        T s = 0.5 * chord.Norm;
        T sinTheta = normal.Norm;
        double c = (0.5 * sinTheta / s).ToDouble();
        Vec3 e2 = c < BackToBack ? n.AnyPerpendicular() : (1 / sinTheta * normal).ToVec3();
        Vec3 e1 = n.Cross(e2);
        (double cosPhi, double sinPhi) = azimuth.AboutBornAxis ? Shifted(azimuth, n, e1, e2) : (azimuth.Cos, azimuth.Sin);

        T along = point.ExpMinusEtaBar * s;
        double inPlane = point.ExpMinusEtaBar.ToDouble() * (c < BackToBack ? 0 : c) - sinPhi;
        double across2 = inPlane * inPlane + cosPhi * cosPhi;
        T scale = 2 * along / (across2 + along * along);
        Energy = point.Kt / scale;
        OffsetFromNearEnd = scale * (Vec3<T>)(inPlane * e1 - cosPhi * e2 - along.ToDouble() * n);
        double rapidity = 0.5 * Math.Abs(T.Log(along * along / across2));
        Site = new EmissionSite(chain, point.Dipole, point.NearIsColourEnd, point.SplitsAtColourEnd, rapidity);
    }

    /// <summary>A gluon whose momentum is given, for fixed-order studies. The near end splits.</summary>
    public Emission(ColourChain chain, int dipole, bool nearIsColourEnd, T energy, Vec3<T> offsetFromNearEnd)
    {
        Energy = energy;
        OffsetFromNearEnd = offsetFromNearEnd;
        Site = new EmissionSite(chain, dipole, nearIsColourEnd, nearIsColourEnd, RapidityOf(offsetFromNearEnd));
    }

    /// <summary>|ln tan(θ/2)| between two directions, from their difference.</summary>
    public static double RapidityOf(Vec3<T> chord) =>
        0.5 * Math.Abs(T.Log(chord.Norm2 / T.Max(4 - chord.Norm2, double.Epsilon)));

    /// <summary>n_k − n_parton.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> OffsetFrom(Momenta<T> momenta, int parton) =>
        OffsetFromNearEnd + momenta.Separation(Site.NearEnd, parton);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Emission ToPublic() => new(Site, AsDouble.Marked(Energy), AsDouble.Marked(OffsetFromNearEnd));

    /// <summary>
    /// The φ for which −sin φ e₁ − cos φ e₂ is the wanted direction. That is first carried from the nearer of ±z to n by a
    /// reflection, so that a uniform azimuth stays uniform wherever n points.
    /// </summary>
    private static (double Cos, double Sin) Shifted(Azimuth azimuth, Vec3 n, Vec3 e1, Vec3 e2)
    {
        var wanted = new Vec3(azimuth.Cos, azimuth.Sin, 0);
        wanted -= wanted.Dot(n) / (1 + Math.Abs(n.Z)) * (n + new Vec3(0, 0, Math.CopySign(1, n.Z)));
        return (-wanted.Dot(e2), -wanted.Dot(e1));
    }
}
