using static System.FormattableString;

namespace JetRecoil.Shower;

/// <summary>What a process with incoming partons cannot have.</summary>
internal static class LegLimits
{
    /// <summary>The densities' table reaches further, since backward evolution raises x.</summary>
    public const double LargestX = 0.9;

    /// <returns>The setting at fault, by its name in a spec, and why; or null.</returns>
    public static (string Field, string Cause)? Obstacle(Born born, IEnumerable<ShowerModel> showers, bool spin) =>
        !born.HasLegs ? null
        : showers.FirstOrDefault(model => model.Backward is null) is { } unable ? ("showers", Refusal(unable))
        : spin ? ("spin", "incoming partons have no spin correlations yet. Leave it out.")
        : born.X is not (>= ToyDensities.SmallestX and <= LargestX)
            ? ("born.x", Invariant($"must be from {ToyDensities.SmallestX} to {LargestX}, where the densities are."))
        : !born.HasGluons && born.Flavour is < 1 or > QcdConstants.Flavours
            ? ("born.flavour", "must be one of the five quarks.")
        : null;

    private static string Refusal(ShowerModel unable)
    {
        IEnumerable<string> able = ShowerModels
            .All.Where(model => model.Backward is not null)
            .Select(model => model.Name);
        return $"'{unable.Name}' has no incoming partons yet. Those that have are {string.Join(", ", able)}, "
            + "and your own JetShower or GlobalShower.";
    }
}
