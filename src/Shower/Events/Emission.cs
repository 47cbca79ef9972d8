namespace JetRecoil.Shower;

/// <summary>A parton k that a dipole is about to emit, before any recoil.</summary>
/// <remarks>In the limit α_s → 0, asking for a value that a double cannot hold throws <see cref="OverflowException"/>.</remarks>
public readonly struct Emission
{
    private readonly EmissionSite site;
    private readonly double markedEnergy;
    private readonly Vec3 markedOffset;

    internal Emission(in EmissionSite site, double markedEnergy, Vec3 markedOffset)
    {
        this.site = site;
        this.markedEnergy = markedEnergy;
        this.markedOffset = markedOffset;
    }

    internal EmissionSite Site => site;

    /// <summary>The dipole end that is closer in angle.</summary>
    public int NearEnd => site.NearEnd;

    /// <summary>The other dipole end.</summary>
    public int FarEnd => site.FarEnd;

    /// <summary>The end whose splitting kernel was used. It is the near end but for |η̄| &lt; 1.</summary>
    public int SplittingEnd => site.SplittingEnd;

    /// <summary>The end that is not the splitting end.</summary>
    public int OtherEnd => site.OtherEnd;

    /// <summary>The owner of the Lund leaf on which the emission falls.</summary>
    public int Leaf => site.Leaf;

    /// <summary>|η_k| = |ln tan(θ/2)| with respect to the near end.</summary>
    public double Rapidity => site.Rapidity;

    /// <summary>The energy of k.</summary>
    public double Energy => AsDouble.Held(markedEnergy, "Emission.Energy");

    /// <summary>n_k − n_near.</summary>
    public Vec3 OffsetFromNearEnd => AsDouble.Held(markedOffset, "Emission.OffsetFromNearEnd");
}
