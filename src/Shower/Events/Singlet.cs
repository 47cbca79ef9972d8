namespace JetRecoil.Shower;

/// <summary>The colour singlet of one event at a collider, and how the shower's frame lies in the laboratory.</summary>
internal struct Singlet
{
    /// <summary>Q, in GeV.</summary>
    public double Mass;

    /// <summary>Towards the beam of the first leg.</summary>
    public double Rapidity;

    /// <summary>Whether the first leg comes from the beam along −z.</summary>
    public bool IsMirrored;

    /// <summary>By which the event is turned about the beams.</summary>
    public Azimuth Turn;

    /// <summary>The direction of the negative lepton, in the shower's frame. The other goes the opposite way.</summary>
    public Vec3 Lepton;
}
