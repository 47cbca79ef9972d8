namespace JetRecoil.Analysis;

/// <summary>Compares the merged histograms of a scan with their references, and extrapolates.</summary>
internal sealed class ScanComparison(ScanSettings scan, IReadOnlyList<PointResult> results)
{
    /// <summary>Under this many, the variance is too poorly sampled for the error to be trusted.</summary>
    public const double FewestEffectiveEvents = 100;

    /// <summary>One event with this share of Σw² shows a tail of weights that has hardly been sampled.</summary>
    private const double LargestShareOfVariance = 0.2;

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
                .Select(series => Fit([.. series]))
                .OfType<FitSummary>(),
        ];
        return new Findings(points, fits, [.. Warnings(points, fits, complete)]);
    }

    public static Extrapolation? Extrapolate(PointSummary[] series) =>
        Extrapolation.Of(series.Select(ToFit).Where(point => point.Error > 0), RelativeReferenceError(series[0]));

    public PointSummary[] Compare(PointResult result) =>
        result.Key == SliceReferencePoint.PointKey ? [] : [.. result.Histograms.Select(Compare).OfType<PointSummary>()];

    private PointSummary? Compare(Histogram histogram)
    {
        HistogramLayout layout = histogram.Layout;
        return scan.Observables.First(observable => observable.Name == layout.Observable) switch
        {
            EventShape shape => Ratio(
                histogram,
                new NllResummation(scan.Setup.Process, scan.Setup.Colour, scan.Lambda).LnSigma(shape, layout.AlphaS),
                0
            ),
            Slice => SliceReferencePoint.LnSigma(results, scan.Setup) is var (lnSigma, error)
                ? Ratio(histogram, lnSigma, error)
                : null,
            _ => Difference(histogram),
        };
    }

    /// <summary>The point as the fit sees it. The reference's error is common to all points, and is added after the fit.</summary>
    public static FitPoint ToFit(PointSummary point)
    {
        double common = (1 + point.Delta) * RelativeReferenceError(point);
        return new FitPoint(
            Math.Pow(point.AlphaS, AlphaSPower(point.Observable)),
            point.Delta,
            Math.Sqrt(Math.Max(point.DeltaError * point.DeltaError - common * common, 0))
        );
    }

    public static double RelativeReferenceError(PointSummary point) =>
        point.ReferenceError == 0 ? 0 : point.ReferenceError / point.ReferenceValue;

    /// <summary>The multiplicity is a series in √α_s.</summary>
    public static double AlphaSPower(string observable) => observable == Multiplicity.SpecName ? 0.5 : 1;

    private IEnumerable<string> Warnings(PointSummary[] points, FitSummary[] fits, bool complete)
    {
        foreach (PointSummary point in points.Where(point => point.Warning is not null))
        {
            yield return Invariant($"{point.Shower}, {point.Observable}, α_s = {point.AlphaS}: {point.Warning}");
        }

        if (complete && scan.Slice is not null && SliceReferencePoint.LnSigma(results, scan.Setup) is null)
        {
            yield return "slice: no event of the reference cascade left the slice empty, so there is no δ. Use more events.";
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
    private PointSummary Difference(Histogram histogram)
    {
        HistogramLayout layout = histogram.Layout;
        (double h1, double h2) = NdlMultiplicity.Coefficients(scan.Setup.Process, scan.Setup.Colour, scan.Multiplicity!.Xi);
        (double mean, double error) = histogram.Mean;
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
            Warning = WeightWarning(histogram.Total, histogram.Events, error),
        };
    }

    private PointSummary Ratio(Histogram histogram, double lnReference, double relativeReferenceError)
    {
        HistogramLayout layout = histogram.Layout;
        double lnCut = scan.LnCut(layout.AlphaS),
            toRatio = Math.Exp(layout.LnScale - lnReference);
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
            ? Invariant(
                $"a few events carry most of the weight ({effective:0} effective events; the heaviest has {100 * share:0}% of the variance), so the error cannot be trusted."
            )
            : null;
    }

    private static FitSummary? Fit(PointSummary[] series) =>
        Extrapolate(series) is not { } fit
            ? null
            : new FitSummary(
                series[0].Shower,
                series[0].Observable,
                fit.Delta0,
                fit.StatError,
                fit.SystError,
                VerdictRule.Of(fit.Delta0, fit.TotalError)
            )
            {
                Chi2 = fit.Central.Chi2,
                AlphaSPower = AlphaSPower(series[0].Observable),
                Ndf = fit.DegreesOfFreedom,
                Coefficients = fit.Central.Coefficients,
                CheckCoefficients = fit.Check.Coefficients,
            };
}
