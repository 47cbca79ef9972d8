namespace JetRecoil.Analysis;

/// <summary>Compares the merged histograms of a scan with their references.</summary>
internal sealed class ScanComparison(ScanSettings scan, IReadOnlyList<PointResult> results)
{
    public const string NoReference =
        "no event of the reference cascade left the slice empty, so there is no δ. Use more events.";

    public Findings Find(bool complete)
    {
        PointSummary[] points =
        [
            .. results
                .SelectMany(Compare)
                .OrderBy(point => Array.FindIndex(scan.Showers, model => model.Name == point.Shower))
                .ThenBy(point => Array.FindIndex(scan.Observables, observable => observable.Name == point.Observable)),
        ];
        FitSummary[] fits =
        [
            .. points
                .GroupBy(point => (point.Shower, point.Observable))
                .Select(series => ScanFit.Of(scan, [.. series]))
                .OfType<FitSummary>(),
        ];
        return new Findings(points, fits, [.. Warnings(points, fits, complete)]);
    }

    public PointSummary[] Compare(PointResult result) =>
        result.Key == SliceReferencePoint.KeyOf(scan)
            ? []
            :
            [
                .. result
                    .Histograms.Where(histogram => !histogram.Layout.IsAuxiliary)
                    .Select(histogram => Compare(histogram, result))
                    .OfType<PointSummary>(),
            ];

    private PointSummary? Compare(Histogram histogram, PointResult result)
    {
        HistogramLayout layout = histogram.Layout;
        return scan.Observable(layout.Observable) switch
        {
            EventShape shape => Ratio(histogram, shape),
            BeamHistory history => MeanRatio(histogram, history),
            Slice => SliceReferencePoint.LnSigma(results, scan) is var (lnSigma, error)
                ? Ratio(histogram, lnSigma, error)
                : null,
            _ => Difference(histogram, (result.AuxiliaryOf(layout.Observable) ?? histogram).Mean),
        };
    }

    private IEnumerable<string> Warnings(PointSummary[] points, FitSummary[] fits, bool complete)
    {
        foreach (PointSummary point in points.Where(point => point.Warning is not null))
        {
            yield return Invariant($"{point.Shower}, {point.Observable}, α_s = {point.AlphaS}: {point.Warning}");
        }

        foreach (string doubt in ScanChecks.Doubts(scan))
        {
            yield return doubt;
        }

        if (complete && scan.Slice is not null && SliceReferencePoint.LnSigma(results, scan) is null)
        {
            yield return $"slice: {NoReference}";
        }

        foreach (
            FitSummary fit in fits.Where(fit =>
                complete && fit.StatError > scan.PrecisionOf(fit.Observable) * (1 + 1e-9)
            )
        )
        {
            yield return Invariant(
                $"{fit.Shower}, {fit.Observable}: maxEvents stopped the run at an error of {fit.StatError:G3}, short of {scan.PrecisionOf(fit.Observable):G3}."
            );
        }
    }

    /// <summary>The paper's δ = (N_NDL − N_shower)/√α_s.</summary>
    private PointSummary Difference(Histogram histogram, Estimate jets)
    {
        HistogramLayout layout = histogram.Layout;
        (double h1, double h2) = NdlMultiplicity.Coefficients(
            scan.Setup.Process,
            scan.Setup.Colour,
            scan.Multiplicity!.Xi
        );
        (double mean, double error) = jets;
        double root = Math.Sqrt(layout.AlphaS),
            reference = h1 + root * h2;
        return new PointSummary(
            layout.Shower,
            layout.Observable,
            layout.AlphaS,
            scan.Multiplicity.LnCut(layout.AlphaS),
            histogram.Events
        )
        {
            Delta = (reference - mean) / root,
            DeltaError = error / root,
            ShowerValue = mean,
            ShowerError = error,
            ReferenceValue = reference,
            EffectiveEvents = histogram.Events,
            Warning = WeightWarning(histogram.Total, error),
        };
    }

    private PointSummary MeanRatio(Histogram histogram, BeamHistory history)
    {
        HistogramLayout layout = histogram.Layout;
        double reference = scan.HistoryReference.Mean(history, layout.AlphaS);
        (double mean, double error) = histogram.Mean;

        // A chance is judged by the scatter that its reference has, so a shower that lacks one outcome fails too.
        double events = histogram.Events;
        bool isChance = history.Power == 0;
        double scatter = isChance ? Math.Sqrt(reference * (1 - reference) / events) : error;
        return new PointSummary(
            layout.Shower,
            layout.Observable,
            layout.AlphaS,
            scan.LnCut(layout.AlphaS),
            histogram.Events
        )
        {
            Lambda = scan.Lambda,
            Delta = mean / reference - 1,
            DeltaError = scatter / reference,
            ShowerValue = mean,
            ShowerError = error,
            ReferenceValue = reference,
            LnReferenceValue = Elementary.Log(reference),
            EffectiveEvents = isChance ? events * Math.Min(reference, 1 - reference) : events,
            Warning = WeightWarning(histogram.Total, scatter),
        };
    }

    private PointSummary Ratio(Histogram histogram, EventShape shape)
    {
        double error = scan.Resummation.Computed(shape)?.Error ?? 0;
        return Ratio(histogram, scan.Resummation.LnSigma(shape, histogram.Layout.AlphaS), error) with
        {
            RelativeReferenceError = error,
        };
    }

    private PointSummary Ratio(Histogram histogram, double lnReference, double relativeReferenceError)
    {
        HistogramLayout layout = histogram.Layout;
        double lnCut = scan.LnCut(layout.AlphaS),
            toRatio = Elementary.Exp(layout.LnScale - lnReference);
        Bin passed = histogram.Under(lnCut);
        (double fraction, double error) = histogram.Fraction(passed);
        return new PointSummary(layout.Shower, layout.Observable, layout.AlphaS, lnCut, histogram.Events)
        {
            Lambda = scan.Lambda,
            Delta = fraction * toRatio - 1,
            DeltaError = error == 0 ? 0 : toRatio * Elementary.Hypot(error, fraction * relativeReferenceError),
            ShowerValue = fraction * Elementary.Exp(layout.LnScale),
            ShowerError = error * Elementary.Exp(layout.LnScale),
            ReferenceValue = Elementary.Exp(lnReference),
            ReferenceError = Elementary.Exp(lnReference) * relativeReferenceError,
            LnReferenceValue = lnReference,
            EffectiveEvents = passed.EffectiveEntries,
            HeaviestShare = passed.HeaviestShare,
            Warning = WeightWarning(passed, error),
        };
    }

    private static string? WeightWarning(Bin passed, double error)
    {
        if (error == 0)
        {
            return "too few events to give an error, so the point is left out of the fit.";
        }

        double effective = passed.EffectiveEntries;
        double share = passed.HeaviestShare;
        return effective < VerdictRule.FewestEffectiveEvents || share > VerdictRule.LargestShareOfVariance
            ? Invariant(
                $"a few events carry most of the weight ({effective:0} effective events; the heaviest has {100 * share:0}% of the variance), so the error cannot be trusted."
            )
            : null;
    }
}
