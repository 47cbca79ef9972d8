using System.Text.Json;

namespace JetRecoil.Runs;

/// <summary>One fixed-order test of one shower on one base event. It counts as a single event, and draws no random numbers.</summary>
internal sealed class FixedOrderPoint(RunSpec spec, ShowerModel model, FixedOrderTest test, int baseIndex)
    : Point(Invariant($"{model.Name}/{test.ToName()}/event{baseIndex + 1}"), Work)
{
    private const double Work = 2e7;

    public override ChunkComputer CreateComputer() =>
        (events, _) =>
        {
            BaseEvent baseEvent = spec.BaseEvents![baseIndex];
            var bench = new ProbeBench(spec.Process, model, baseEvent);
            FixedOrderResult result =
                test == FixedOrderTest.Recoil
                    ? RecoilScan.Run(bench, model.Name, baseEvent.Name)
                    : CompositionMap.Run(bench, model.Name, baseEvent.Name);
            return new PointResult(Key, events.Count(), ExactSum.Of(Work), [])
            {
                Document = JsonSerializer.Serialize(result, JsonFormat.Compact),
            };
        };

    /// <summary>Whether a document that cannot be computed here has the form of this point's, and can be drawn.</summary>
    public bool CouldGive(string? document)
    {
        try
        {
            int gluons = spec.BaseEvents![baseIndex].Gluons.Length;
            bool IsLeaf(int? leaf) => leaf >= 0 && leaf <= gluons;
            return JsonSerializer.Deserialize<FixedOrderResult>(document ?? "null", JsonFormat.Strict) is { } result
                && (result.Summary.Shower, result.Summary.Test) == (model.Name, test)
                && result.Summary.BaseEvent == spec.BaseEvents[baseIndex].Name
                && (result.Summary.Agreement ?? result.Summary.LargestOverBound) is not null
                && result.Gluons.Count(gluon => gluon is not null) == gluons
                && result.Recoil.All(at => IsLeaf(at?.Leaf) && at!.DeltaLnKt.Length == gluons)
                && result.Recoil.All(at => at.DeltaEta.Length == gluons)
                && result.Composition.All(at => IsLeaf(at?.Leaf));
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
