namespace JetRecoil.Shower;

/// <summary>A colour dipole. Positive rapidities point to the colour end.</summary>
internal struct Dipole
{
    /// <summary>The anticolour end.</summary>
    public DipoleEnd L;

    /// <summary>The colour end. It must follow <see cref="L"/>, which <see cref="ColourChain.End"/> counts from.</summary>
    public DipoleEnd M;
}

/// <summary>One end of a dipole, with the half of the interval list that lies on its side of η = 0.</summary>
/// <param name="Parton">The parton at this end.</param>
/// <param name="Intervals">The most collinear interval, in <see cref="RapidityIntervals"/>.</param>
internal record struct DipoleEnd(int Parton, int Intervals);
