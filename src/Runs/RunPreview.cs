using System.Text.Json;

namespace JetRecoil.Runs;

/// <summary>What can be said of a run before it starts.</summary>
/// <param name="Spec">With its defaults filled in.</param>
/// <param name="Points">How many the plan has.</param>
/// <param name="CpuSeconds">A rough forecast for the whole run.</param>
/// <param name="Warnings">Settings that are likely to spoil its result.</param>
/// <param name="Proviso">On what the forecast rests, if on more than the speed of a core.</param>
internal sealed record RunPreview(JsonElement Spec, int Points, double CpuSeconds, string[] Warnings, string? Proviso)
{
    public static RunPreview Of(RunPlan plan) =>
        new(
            plan.Spec.ToElement(),
            plan.Points.Count,
            plan.ExpectedSeconds.Sum(),
            [.. plan.Cautions],
            ProvisoOf(plan.Spec)
        );

    private static string? ProvisoOf(RunSpec spec) =>
        spec.Precision is null ? null
        : spec.Kind == RunKind.Scan ? "The run corrects this once it has measured the variances."
        : "That is for showers that pass. One that fails can take thirty times as long.";
}
