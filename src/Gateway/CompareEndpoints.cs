namespace JetRecoil.Gateway;

/// <summary>Two runs side by side.</summary>
internal static class CompareEndpoints
{
    public static void MapComparisons(this RouteGroupBuilder api) =>
        api.MapGet(
                "/runs/{a}/compare/{b}",
                async (string a, string b, ISiloAccess silo) =>
                    Compare(await silo.Runs.ResultsAsync(a), await silo.Runs.ResultsAsync(b))
            )
            .WithTags("Results")
            .WithSummary("What differs in two runs' specs, with the ratios and pulls of their results");

    public static RunComparison Compare(RunResults a, RunResults b) =>
        RunComparer.Compare(Comparand.Of(a), Comparand.Of(b));
}
