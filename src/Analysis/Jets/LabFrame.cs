namespace JetRecoil.Analysis;

/// <summary>A momentum in the laboratory, in GeV.</summary>
/// <param name="X">p_x.</param>
/// <param name="Y">p_y.</param>
/// <param name="Plus">E + p_z.</param>
/// <param name="Minus">E − p_z.</param>
internal readonly record struct LabMomentum(double X, double Y, double Plus, double Minus)
{
    public double Energy => 0.5 * (Plus + Minus);

    public Vec3 Vector => new(X, Y, 0.5 * (Plus - Minus));

    public double Pt => Math.Sqrt(X * X + Y * Y);

    public double Rapidity => 0.5 * Elementary.Log(Plus / Minus);
}

/// <summary>
/// An event at a collider, as the laboratory sees it. The singlet takes the transverse momentum that balances the partons,
/// and has the mass and the rapidity of its Born event.
/// </summary>
internal sealed class LabFrame
{
    private LabMomentum[] partons = [];
    private int count;
    private Singlet singlet;

    /// <summary>e^y of the singlet, towards +z.</summary>
    private double forward;

    /// <summary>The laboratory's axes, in the shower's frame.</summary>
    private (Vec3 X, Vec3 Y, Vec3 Z) axes;

    /// <summary>The outgoing ones, in their order.</summary>
    public ReadOnlySpan<LabMomentum> Partons => partons.AsSpan(0, count);

    public LabMomentum Singlet { get; private set; }

    public void Load<T>(FlatEvent<T> source, in Singlet singlet)
        where T : struct, IReal<T>
    {
        this.singlet = singlet;
        double side = singlet.IsMirrored ? -1 : 1;
        forward = Elementary.Exp(side * singlet.Rapidity);
        Vec3 z = -side * source.Gap.Unit();
        Vec3 across = z.AnyPerpendicular();
        Vec3 x = singlet.Turn.Cos * across + singlet.Turn.Sin * z.Cross(across);
        axes = (x, z.Cross(x), z);
        count = source.Count - 2;
        partons = partons.Length < count ? new LabMomentum[2 * count] : partons;
        (double sumX, double sumY) = (0, 0);
        for (int i = 0; i < count; i++)
        {
            (Vec3<T> kt, T first, T second) = BeamMomentum<T>.Of(source, i + 2);
            (T plus, T minus) = singlet.IsMirrored ? (second, first) : (first, second);
            Vec3 pt = singlet.Mass * kt.ToVec3();
            partons[i] = Boosted(
                pt.Dot(axes.X),
                pt.Dot(axes.Y),
                singlet.Mass * plus.ToDouble(),
                singlet.Mass * minus.ToDouble()
            );
            (sumX, sumY) = (sumX + partons[i].X, sumY + partons[i].Y);
        }

        double transverseMass = Math.Sqrt(singlet.Mass * singlet.Mass + sumX * sumX + sumY * sumY);
        Singlet = Boosted(-sumX, -sumY, transverseMass, transverseMass);
    }

    /// <summary>From the singlet's rest frame, by a boost across the beams and then one along them.</summary>
    /// <param name="charge">−1 or 1.</param>
    /// <param name="mass">The lepton's, in GeV.</param>
    public LabMomentum Lepton(int charge, double mass = 0)
    {
        double energy = singlet.Mass / 2;
        Vec3 p = -charge * Math.Sqrt(energy * energy - mass * mass) * singlet.Lepton.Unit();
        (double x, double y, double z) = (p.Dot(axes.X), p.Dot(axes.Y), p.Dot(axes.Z));
        double transverseMass = Math.Sqrt(Singlet.Plus * Singlet.Minus);
        double moved = (transverseMass * energy + Singlet.X * x + Singlet.Y * y) / singlet.Mass;
        double share = (energy + moved) / (singlet.Mass + transverseMass);
        return Boosted(x + share * Singlet.X, y + share * Singlet.Y, moved + z, moved - z);
    }

    private LabMomentum Boosted(double x, double y, double plus, double minus) =>
        new(x, y, plus * forward, minus / forward);
}
