using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>A parton k that a dipole is about to emit, before any recoil.</summary>
public readonly struct Emission
{
    /// <summary>Under this sin θ, the plane of a back-to-back dipole is rounding noise, and any plane will do.</summary>
    private const double BackToBackSine = 1e-12;

    /// <summary>
    /// Builds p_k = z_l p_l + z_m p_m − k⊥ around the near end's direction n. With s = sin θ/2, c = cos θ/2,
    /// a = e^−|η̄|, e₁ the unit vector from n towards the far end and e₂ = e₁ × n:
    /// B = (a c − sin φ) e₁ − cos φ e₂ − a s n, n_k − n = 2 a s B/B², and E_k = k_t B²/(2 a s).
    /// B² is a sum of squares, so nothing cancels at any angle.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Emission(PartonEvent partons, ColourChain chain, in DipolePoint point, double cosPhi, double sinPhi)
    {
        Dipole = point.Dipole;
        NearIsColourEnd = point.NearIsColourEnd;
        SplitsAtColourEnd = point.SplitsAtColourEnd;
        DipoleEnd near = chain.End(Dipole, NearIsColourEnd);
        NearEnd = near.Parton;
        FarEnd = chain.End(Dipole, !NearIsColourEnd).Parton;

        Vec3 n = partons.Direction(NearEnd),
            chord = partons.Separation(FarEnd, NearEnd),
            normal = chord.Cross(n);
        double s = 0.5 * chord.Norm,
            sinTheta = normal.Norm,
            c = 0.5 * sinTheta / s;
        if (c < BackToBackSine)
        {
            normal = n.AnyPerpendicular();
            (sinTheta, c) = (1, 0);
        }

        Vec3 e2 = 1 / sinTheta * normal,
            e1 = n.Cross(e2);
        double along = point.ExpMinusEtaBar * s,
            inPlane = point.ExpMinusEtaBar * c - sinPhi;
        double across2 = inPlane * inPlane + cosPhi * cosPhi,
            scale = 2 * along / (across2 + along * along);
        Energy = point.Kt / scale;
        OffsetFromNearEnd = scale * (inPlane * e1 - cosPhi * e2 - along * n);
        Rapidity = 0.5 * Math.Abs(Math.Log(along * along / across2));
        Interval = chain.Intervals.Find(near.Intervals, Rapidity);
        Leaf = chain.Intervals[Interval].Leaf;
    }

    /// <summary>A gluon whose momentum is given, for fixed-order studies. The near end splits.</summary>
    internal Emission(ColourChain chain, int dipole, bool nearIsColourEnd, double energy, Vec3 offsetFromNearEnd)
    {
        (Dipole, NearIsColourEnd, SplitsAtColourEnd, Energy, OffsetFromNearEnd) = (
            dipole,
            nearIsColourEnd,
            nearIsColourEnd,
            energy,
            offsetFromNearEnd
        );
        (NearEnd, FarEnd) = (chain.End(dipole, nearIsColourEnd).Parton, chain.End(dipole, !nearIsColourEnd).Parton);
        Rapidity = RapidityOf(offsetFromNearEnd);
        Interval = chain.Intervals.Find(chain.End(dipole, nearIsColourEnd).Intervals, Rapidity);
        Leaf = chain.Intervals[Interval].Leaf;
    }

    /// <summary>The dipole end that is closer in angle.</summary>
    public int NearEnd { get; }

    /// <summary>The other dipole end.</summary>
    public int FarEnd { get; }

    /// <summary>The end whose splitting kernel was used. It is the near end but for |η̄| &lt; 1.</summary>
    public int SplittingEnd => SplitsAtColourEnd == NearIsColourEnd ? NearEnd : FarEnd;

    /// <summary>The end that is not the splitting end.</summary>
    public int OtherEnd => SplitsAtColourEnd == NearIsColourEnd ? FarEnd : NearEnd;

    /// <summary>The owner of the Lund leaf on which the emission falls.</summary>
    public int Leaf { get; }

    /// <summary>|η_k| = |ln tan(θ/2)| with respect to the near end.</summary>
    public double Rapidity { get; }

    /// <summary>The energy of k.</summary>
    public double Energy { get; }

    /// <summary>n_k − n_near.</summary>
    public Vec3 OffsetFromNearEnd { get; }

    internal int Dipole { get; }

    internal int Interval { get; }

    internal bool NearIsColourEnd { get; }

    internal bool SplitsAtColourEnd { get; }

    /// <summary>|ln tan(θ/2)| between two directions, from their difference.</summary>
    internal static double RapidityOf(Vec3 chord) =>
        0.5 * Math.Abs(Math.Log(chord.Norm2 / Math.Max(4 - chord.Norm2, double.Epsilon)));

    /// <summary>n_k − n_parton.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 OffsetFrom(PartonEvent partons, int parton) =>
        OffsetFromNearEnd + partons.Separation(NearEnd, parton);
}

/// <summary>A point (k_t, η̄) of one dipole's phase space, and the end that splits there.</summary>
internal readonly record struct DipolePoint(
    int Dipole,
    double Kt,
    double ExpMinusEtaBar,
    bool NearIsColourEnd,
    bool SplitsAtColourEnd
);
