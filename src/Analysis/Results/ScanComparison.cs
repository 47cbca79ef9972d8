namespace JetRecoil.Analysis;

/// <summary>Compares the merged histograms of a scan with their references, and extrapolates.</summary>
internal sealed class ScanComparison(RunResults results)
{
    /// <summary>Under this many, the variance is too poorly sampled for the error to be trusted.</summary>
    private const double FewestEffectiveEvents = 100;

    /// <summary>One event with this share of Σw² shows a tail of weights that has hardly been sampled.</summary>
    private const double LargestShareOfVariance = 0.2;

    private readonly RunSpec spec = results.Spec;

    public RunSummary AddTo(RunSummary summary)
    {
        PointSummary[] points =
        [
            .. results.Histograms.Select(Compare).OfType<PointSummary>()
                .OrderBy(point => Array.IndexOf(spec.Showers, point.Shower)).ThenBy(point => Array.IndexOf(spec.Observables!, point.Observable)),
        ];
        return summary with
        {
            Points = points,
            Fits = [.. points.GroupBy(point => (point.Shower, point.Observable)).Select(series => Fit([.. series])).OfType<FitSummary>()],
            Warnings = [.. points.Where(point => point.Warning is not null).Select(point => Invariant($"{point.Shower}, {point.Observable}, α_s = {point.AlphaS}: {point.Warning}"))],
        };
    }

    public PointSummary? Compare(Histogram histogram)
    {
        HistogramLayout layout = histogram.Layout;
        var shape = (EventShape)results.Catalogue.Observable(layout.Observable);
        return Ratio(histogram, new NllResummation(spec.Process, spec.Colour, spec.Lambda!.Value).LnSigma(shape, layout.AlphaS), 0);
    }

    /// <summary>The point as the fit sees it. The reference's error is common to all points, and is added after the fit.</summary>
    public static FitPoint ToFit(PointSummary point)
    {
        double common = (1 + point.Delta) * RelativeReferenceError(point);
        return new FitPoint(point.AlphaS, point.Delta, Math.Sqrt(Math.Max(point.DeltaError * point.DeltaError - common * common, 0)));
    }

    public static double RelativeReferenceError(PointSummary point) => point.ReferenceError == 0 ? 0 : point.ReferenceError / point.ReferenceValue;

    private PointSummary Ratio(Histogram histogram, double lnReference, double relativeReferenceError)
    {
        HistogramLayout layout = histogram.Layout;
        double lnCut = spec.Lambda!.Value / layout.AlphaS, toRatio = Math.Exp(layout.LnScale - lnReference);
        Bin passed = histogram.Under(lnCut);
        (double fraction, double error) = histogram.Fraction(passed);
        double effective = passed.Entries == 0 ? 0 : passed.SumW.Value / passed.SumW2.Value * passed.SumW.Value;
        return new PointSummary(layout.Shower, layout.Observable, layout.AlphaS, lnCut, histogram.Events)
        {
            Delta = fraction * toRatio - 1,
            DeltaError = error == 0 ? 0 : toRatio * double.Hypot(error, fraction * relativeReferenceError),
            ShowerValue = fraction * Math.Exp(layout.LnScale),
            ShowerError = error * Math.Exp(layout.LnScale),
            ReferenceValue = Math.Exp(lnReference),
            ReferenceError = Math.Exp(lnReference) * relativeReferenceError,
            LnReferenceValue = lnReference,
            EffectiveEvents = effective,
            Warning = WeightWarning(passed, effective, error),
        };
    }

    private static string? WeightWarning(Bin passed, double effective, double error)
    {
        if (error == 0)
        {
            return "too few events to give an error, so the point is left out of the fit.";
        }

        double share = passed.LargestWeight * passed.LargestWeight / passed.SumW2.Value;
        return effective < FewestEffectiveEvents || share > LargestShareOfVariance
            ? Invariant($"a few events carry most of the weight ({effective:0} effective events; the heaviest has {100 * share:0}% of the variance), so the error cannot be trusted.")
            : null;
    }

    private static FitSummary? Fit(PointSummary[] series) =>
        Extrapolation.Of(series.Select(ToFit).Where(point => point.Error > 0), RelativeReferenceError(series[0])) is not { } fit
            ? null
            : new FitSummary(series[0].Shower, series[0].Observable, fit.Delta0, fit.StatError, fit.SystError, fit.Verdict)
            {
                Chi2 = fit.Central.Chi2,
                Ndf = fit.DegreesOfFreedom,
                Coefficients = fit.Central.Coefficients,
                CheckCoefficients = fit.Check.Coefficients,
            };
}
