namespace JetRecoil.Reports;

/// <summary>The figures that a run has data for. Their names come from the catalogue, which holds only plain ones.</summary>
internal static class Figures
{
    public static IEnumerable<(string Name, Func<Figure> Draw)> Of(RunResults results, RunSummary summary)
    {
        RunSpec spec = results.Spec;
        if (summary.Card is { } card)
        {
            yield return ("card", () => CardFigure.Draw(spec, card, summary.Partial));
        }

        // A failure in Δψ₁₂ is ten times any other, and would flatten them on a common axis.
        FitSummary[] comparable = [.. summary.Fits.Where(fit => fit.Observable != DeltaPsi.SpecName)];
        if (comparable.Length > 0)
        {
            yield return ("delta0", () => VerdictFigure.Draw(spec, summary with { Fits = comparable }));
        }

        if (summary.DeltaPsi.Count > 0)
        {
            yield return ($"ratio-{DeltaPsi.SpecName}", () => DeltaPsiFigure.Draw(spec, summary));
        }

        if (summary.Fits.Count > 0 && spec.Lambda!.Length > 1)
        {
            yield return ("delta0-lambda", () => LambdaFigure.Draw(spec, summary));
        }

        foreach (
            string observable in summary
                .Points.Where(point => spec.Kind == RunKind.Scan || point.Observable == Multiplicity.SpecName)
                .Select(point => point.Observable)
                .Distinct()
        )
        {
            yield return ($"fit-{observable}", () => FitFigure.Draw(spec, summary, observable));
        }

        if (summary.JetRates.Count > 0)
        {
            yield return (DurhamResolution.Group, () => HistogramFigure.DrawJetRates(results, summary));
        }

        if (results.Histograms.Any(histogram => histogram.Layout.EtaStrip is not null))
        {
            yield return ("lund-plane", () => LundPlaneFigure.Draw(results));
        }

        foreach (string observable in results.Histograms.Select(histogram => histogram.Layout.Observable).Distinct())
        {
            yield return ($"histogram-{observable}", () => HistogramFigure.Draw(results, observable));
        }

        foreach (FixedOrderResult result in FixedOrderData.Of(results).Results)
        {
            (string shower, FixedOrderTest test, string name, _, _) = result.Summary;
            string slug = BaseEvent.BuiltIn.Any(builtIn => builtIn.Name == name)
                ? name
                : Invariant($"event{1 + Array.FindIndex(spec.BaseEvents!, own => own.Name == name)}");
            yield return ($"{test.ToName()}-{shower}-{slug}", () => FixedOrderFigure.Draw(spec, result));
        }
    }
}
