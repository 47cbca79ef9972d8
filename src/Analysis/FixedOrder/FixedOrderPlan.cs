using System.Text.Json;

namespace JetRecoil.Analysis;

/// <summary>Which fixed-order tests are made, and of which showers.</summary>
internal sealed record FixedOrderSettings(
    Setup Setup,
    ShowerModel[] Showers,
    FixedOrderTest[] Tests,
    BaseEvent[] BaseEvents
)
{
    /// <summary>Null if that test is not among them.</summary>
    public SeparatedSpec? Separated { get; init; }

    /// <summary>A run of this kind alone also maps the one-parton jets of <c>panlocal</c>, as the first release did.</summary>
    public bool MapsPanLocal { get; init; }

    public static FixedOrderTest[] UsualTests(bool spin, bool separated) =>
        [
            .. Enum.GetValues<FixedOrderTest>()
                .Where(test =>
                    (spin || test != FixedOrderTest.Spin) && (separated || test != FixedOrderTest.Separated)
                ),
        ];

    /// <summary>Their names. Two tests have events of their own.</summary>
    public IReadOnlyList<string> BaseEventsOf(FixedOrderTest test) =>
        test switch
        {
            FixedOrderTest.Spin => SpinScan.BaseEvents,
            FixedOrderTest.Separated => [SeparatedPoint.InPlaceOfBaseEvent],
            _ => [.. BaseEvents.Select(baseEvent => baseEvent.Name)],
        };

    public bool Applies(FixedOrderTest test, ShowerModel model) =>
        test != FixedOrderTest.Composition
        || model.HasJets
        || (MapsPanLocal && model.Name == RecoilSchemes.PanLocal.Name);
}

/// <summary>One point for each shower, test and base event, all in one round.</summary>
internal sealed class FixedOrderPlan(FixedOrderSettings settings) : IPlan
{
    public IReadOnlyList<Point> Points { get; } =
    [
        .. from model in settings.Showers
        from test in settings.Tests
        where settings.Applies(test, model)
        from baseIndex in Enumerable.Range(0, settings.BaseEventsOf(test).Count)
        select test == FixedOrderTest.Separated
            ? new SeparatedPoint(settings.Setup, model, settings.Separated!)
            : (Point)new FixedOrderPoint(settings, model, test, baseIndex),
    ];

    /// <summary>Those of the fixed-order tests among a run's points. They describe themselves, and need no plan.</summary>
    public static FixedOrderResult[] ResultsIn(IEnumerable<PointResult> points) =>
        [
            .. points
                .Select(point =>
                    SeparatedPoint.Gave(point) ? new FixedOrderResult(SeparatedPoint.SummaryOf(point), [], [], [])
                    : point is { Document: { } json, IsRefusal: false }
                        ? JsonSerializer.Deserialize<FixedOrderResult>(json, JsonFormat.Compact)
                    : null
                )
                .OfType<FixedOrderResult>(),
        ];

    public Round NextRound(IReadOnlyList<PointResult> results)
    {
        long[] targets = [.. results.Zip(Expect().Events, (result, events) => Math.Max(result.Events, events))];
        return new Round(targets, targets);
    }

    public Outlook Expect() =>
        new([.. Points.Select(point => point is SeparatedPoint ? settings.Separated!.Events : 1)], []);
}
