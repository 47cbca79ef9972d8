using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>Where an emission falls in the colour chain and on the Lund diagram. <see cref="Emission"/> explains the terms.</summary>
internal readonly struct EmissionSite
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EmissionSite(ColourChain chain, int dipole, bool nearIsColourEnd, bool splitsAtColourEnd, double rapidity)
    {
        DipoleEnd near = chain.End(dipole, nearIsColourEnd);
        Dipole = dipole;
        NearIsColourEnd = nearIsColourEnd;
        SplitsAtColourEnd = splitsAtColourEnd;
        NearEnd = near.Parton;
        FarEnd = chain.End(dipole, !nearIsColourEnd).Parton;
        Rapidity = rapidity;
        Interval = chain.Intervals.Find(near.Intervals, rapidity);
        Leaf = chain.Intervals[Interval].Leaf;
    }

    public int Dipole { get; }

    public bool NearIsColourEnd { get; }

    public bool SplitsAtColourEnd { get; }

    public int NearEnd { get; }

    public int FarEnd { get; }

    public int SplittingEnd => SplitsAtColourEnd == NearIsColourEnd ? NearEnd : FarEnd;

    public int OtherEnd => SplitsAtColourEnd == NearIsColourEnd ? FarEnd : NearEnd;

    public double Rapidity { get; }

    public int Interval { get; }

    public int Leaf { get; }
}
