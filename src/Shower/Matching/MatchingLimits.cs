namespace JetRecoil.Shower;

/// <summary>What the matching of the second branching covers.</summary>
internal static class MatchingLimits
{
    /// <returns>Why a scheme cannot match this shower, or null.</returns>
    public static string? Obstacle(this MatchingScheme scheme, BornProcess process, ShowerModel model) =>
        scheme != MatchingScheme.FourPartons ? null
        : process != BornProcess.QQ
            ? "four-partons is for process: qq only. For the others, nlo matches the first branching."
        : model is not SchemeShower { IsJetRecoil: true }
            ? $"four-partons is for 'jet-recoil' only, and not for '{model.Name}'. Try nlo."
        : null;
}
