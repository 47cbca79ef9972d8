using System.Text.Json;

namespace JetRecoil.Runs;

/// <summary>One fixed-order test of one shower on one base event. It counts as a single event, and draws no random numbers.</summary>
internal sealed class FixedOrderPoint(RunSpec spec, ShowerModel model, FixedOrderTest test, int baseIndex)
    : Point(Invariant($"{model.Name}/{test.ToName()}/event{baseIndex + 1}"), Work)
{
    private const double Work = 2e7;

    private string BaseEvent => FixedOrderFields.BaseEventsOf(test, spec)[baseIndex];

    public override ChunkComputer CreateComputer() =>
        (events, _) =>
            new PointResult(Key, events.Count(), ExactSum.Of(Work), [])
            {
                Document = JsonSerializer.Serialize(Compute(), JsonFormat.Compact),
            };

    /// <summary>Whether a document that cannot be computed here has the form of this point's, and can be drawn.</summary>
    public bool CouldGive(string? document)
    {
        try
        {
            int gluons = test == FixedOrderTest.Spin ? 0 : spec.BaseEvents![baseIndex].Gluons.Length;
            bool IsLeaf(int? leaf) => leaf >= 0 && leaf <= gluons;
            return JsonSerializer.Deserialize<FixedOrderResult>(document ?? "null", JsonFormat.Strict) is { } result
                && (result.Summary.Shower, result.Summary.Test) == (model.Name, test)
                && result.Summary.BaseEvent == BaseEvent
                && result.Summary.Figure is not null
                && (test == FixedOrderTest.Spin ? result.Spin?.All(at => at is not null) is true : result.Spin is null)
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

    private FixedOrderResult Compute()
    {
        ProbeBench Bench() => new(spec.Process, model, spec.BaseEvents![baseIndex]);
        return test switch
        {
            FixedOrderTest.Recoil => RecoilScan.Run(Bench(), model.Name, BaseEvent),
            FixedOrderTest.Composition => CompositionMap.Run(Bench(), model.Name, BaseEvent),
            _ => SpinScan.Run(model, spec.Spin is true, BaseEvent),
        };
    }
}
