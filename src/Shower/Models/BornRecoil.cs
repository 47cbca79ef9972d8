namespace JetRecoil.Shower;

/// <summary>Who takes the transverse recoil of a branching of the Born event. Matching needs no more of a map.</summary>
internal enum BornRecoil
{
    NearEnd,
    SplittingEnd,
    BothEnds,
    WholeEvent,
}
