namespace JetRecoil.Analysis;

/// <summary>A trial on the Lund plane of the Born event, drawn before the shower starts.</summary>
internal struct Candidate
{
    /// <summary>The Born dipole.</summary>
    public int Line;

    /// <summary>ln(k_t e^(−β|η|)) − L.</summary>
    public double X;

    /// <summary>e^x: its value for the observable, in units of the cut.</summary>
    public double V;

    /// <summary>Positive towards the Born dipole's colour end.</summary>
    public double Eta;

    public double LnKt;

    /// <summary>Its place in the shower's ordering.</summary>
    public double LnOrder;

    public Azimuth Azimuth;

    /// <summary>As in <see cref="Trial"/>.</summary>
    public double EndChoice;

    public double Acceptance;

    /// <summary>Whether the shower would accept it on the Born event.</summary>
    public bool BornAccepted;

    /// <summary>The two Born dipoles of a gluon pair point opposite ways.</summary>
    public readonly bool IsForward => Eta > 0 == (Line == 0);
}
