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
}
