namespace JetRecoil.Analysis;

/// <summary>
/// Chooses event counts for <c>precision</c>, round by round: a pilot, a third of the forecast, the rest, and small
/// top-ups. It sees only finished rounds and counts cost as work done, so any cluster makes the same choices.
/// </summary>
internal static class PrecisionRounds
{
    private const long PilotEvents = 20_000;

    /// <summary>A forecast this many times beyond the work done rests on too few events to be spent at once.</summary>
    private const double LongestLeap = 5;

    public static Round Next(RunPlan plan, IReadOnlyList<PointResult> results)
    {
        long[] done = [.. results.Select(result => result.Events)], caps = [.. plan.Points.Select(point => point.EventFactor * plan.Spec.MaxEvents!.Value)];
        var merged = new RunResults(plan.Spec, results, 0, false) { Catalogue = plan.Catalogue };
        var comparison = new ScanComparison(merged);
        ILookup<int, PointSummary> measured = results.Index()
            .SelectMany(result => merged.Of(result.Item).Select(comparison.Compare).OfType<PointSummary>().Select(point => (result.Index, Point: point)))
            .ToLookup(entry => entry.Index, entry => entry.Point);

        // A variance can be used only once enough events count. Until then a point grows fourfold.
        bool IsRough(int i) => plan.Points[i] is SliceReferencePoint
            ? SliceReferencePoint.LnSigma(merged) is not { Error: < 0.1 }
            : measured[i].Any(point => point.EffectiveEvents < ScanComparison.FewestEffectiveEvents);
        long[] pilot = [.. done.Select((events, i) => Math.Max(events, Math.Min(caps[i], events < PilotEvents ? PilotEvents : IsRough(i) ? 4 * events : 0)))];
        if (!pilot.SequenceEqual(done))
        {
            return new Round(pilot, pilot);
        }

        long[] forecast = [.. done];
        double[] costs = [.. results.Select(result => result.Work.Value / result.Events)];
        foreach (PrecisionSeries series in Series(plan, merged, measured, costs).OrderByDescending(series => series.Difficulty))
        {
            if (!series.IsMet(forecast))
            {
                series.Raise(forecast, caps);
            }
        }

        double Work(long[] events) => events.Zip(costs, (count, cost) => count * cost).Sum();
        bool leap = Work(forecast) > LongestLeap * Work(done);
        return new Round(leap ? [.. forecast.Zip(done, (expected, events) => Math.Max(expected / 3, events))] : forecast, forecast);
    }

    private static IEnumerable<PrecisionSeries> Series(RunPlan plan, RunResults merged, ILookup<int, PointSummary> measured, double[] costs)
    {
        foreach (var series in measured.SelectMany(point => point.Select(summary => (Index: point.Key, Summary: summary))).GroupBy(entry => (entry.Summary.Shower, entry.Summary.Observable)))
        {
            PrecisionSeries.Source[] points =
            [
                .. from entry in series
                   let fitted = ScanComparison.ToFit(entry.Summary)
                   where fitted.Error > 0
                   select new PrecisionSeries.Source(entry.Index, fitted.X, fitted.Error * fitted.Error * entry.Summary.Events, costs[entry.Index]),
            ];
            if (ScanComparison.Extrapolate([.. series.Select(entry => entry.Summary)]) is not { } fit)
            {
                continue;
            }

            // The reference is the plan's last point.
            int last = costs.Length - 1;
            double shared = (1 + fit.Delta0) * ScanComparison.RelativeReferenceError(series.First().Summary);
            PrecisionSeries.Source? reference = shared == 0 ? null : new(last, 0, shared * shared * merged.Points[last].Events, costs[last]);
            yield return new PrecisionSeries(points, reference, plan.Spec.PrecisionOf(series.Key.Observable)!.Value);
        }
    }
}
