namespace JetRecoil.Shower;

/// <summary>What the trial loop knows of a dipole. The angles are set only where a cut or the ordering needs them.</summary>
internal struct DipoleRange<T>
    where T : struct, IReal<T>
{
    public T MassSquared;
    public double LnMassBound;

    /// <summary>η̄ − y = ln(E_m/E_l)/2.</summary>
    public double EtaShift;

    /// <summary>ln sin(θ/2).</summary>
    public double LnSine;

    /// <summary>The lower end of the range of y.</summary>
    public double Lowest;

    /// <summary>|η̄| − ln sin(θ/2).</summary>
    public readonly double Collinearity(double y) => Math.Abs(y + EtaShift) - LnSine;
}
