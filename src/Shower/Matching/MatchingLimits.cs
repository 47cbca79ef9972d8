namespace JetRecoil.Shower;

/// <summary>What the matching of the second branching covers.</summary>
internal static class MatchingLimits
{
    /// <returns>Why a scheme cannot match this shower, or null. <see cref="LegLimits"/> answers for incoming partons.</returns>
    public static string? Obstacle(this MatchingScheme scheme, BornProcess process, ShowerModel model) =>
        scheme != MatchingScheme.FourPartons || new Born(process).HasLegs ? null
        : process == BornProcess.GG
            ? "four-partons is for process: qq only. For a gluon pair, nlo matches the first branching."
        : model is not SchemeShower { IsJetRecoil: true }
            ? $"four-partons is for 'jet-recoil' only, and not for '{model.Name}'. Try nlo."
        : null;
}
