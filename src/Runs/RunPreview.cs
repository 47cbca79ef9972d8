using System.Text.Json;

namespace JetRecoil.Runs;

/// <summary>What can be said of a run before it starts.</summary>
/// <param name="Spec">With its defaults filled in.</param>
/// <param name="Points">How many the plan has.</param>
/// <param name="CpuSeconds">A rough forecast for the whole run.</param>
/// <param name="Warnings">Settings that are likely to spoil its result.</param>
internal sealed record RunPreview(JsonElement Spec, int Points, double CpuSeconds, string[] Warnings)
{
    public static RunPreview Of(RunPlan plan) =>
        new(plan.Spec.ToElement(), plan.Points.Count, plan.ExpectedSeconds.Sum(), [.. plan.Cautions]);
}
