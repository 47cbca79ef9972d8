namespace JetRecoil.Analysis;

/// <summary>Takes the points of one shower and observable to α_s = 0, and judges the result.</summary>
internal static class ScanFit
{
    public static FitSummary? Of(ScanSettings scan, PointSummary[] series)
    {
        if (Extrapolate(series) is not { } fit)
        {
            return null;
        }

        Observable observable = scan.Observable(series[0].Observable);
        bool ratio = observable is not Multiplicity;
        var evidence = new Evidence(fit.Delta0, fit.StatError, fit.SystError, scan.ToleranceOf(observable.Name))
        {
            Distrust = Distrust(series, fit),
            Biases = ratio ? scan.WindowBiases(observable).Append(KnownBiases.OfExtrapolation(fit)) : [],
            IsRatio = ratio,
        };
        FitSummary found = FitSummary.Of(series[0], evidence) with
        {
            Chi2 = fit.Central.Chi2,
            AlphaSPower = AlphaSPower(observable.Name),
            Ndf = fit.DegreesOfFreedom,
            Coefficients = fit.Central.Coefficients,
            CheckCoefficients = fit.Check.Coefficients,
        };
        return scan.Looks?.Judged(found, evidence.Tolerance, SurplusOf(scan, series, found)) ?? found;
    }

    /// <summary>The events of a series over those that its precision asks for, or over the pilot.</summary>
    public static double SurplusOf(ScanSettings scan, PointSummary[] series, FitSummary fit) =>
        Math.Min(
            Elementary.Square(scan.PrecisionOf(fit.Observable)!.Value / fit.StatError),
            (double)series.Min(point => point.Events) / PrecisionRounds.PilotEvents
        );

    public static Extrapolation? Extrapolate(PointSummary[] series) =>
        Extrapolation.Of(series.Select(ToFit).Where(point => point.Error > 0), series[0].RelativeReferenceError);

    /// <summary>The point as the fit sees it. The reference's error is common to all points, and is added after the fit.</summary>
    public static FitPoint ToFit(PointSummary point)
    {
        double common = (1 + point.Delta) * point.RelativeReferenceError;
        return new FitPoint(
            Elementary.Pow(point.AlphaS, AlphaSPower(point.Observable)),
            point.Delta,
            Math.Sqrt(Math.Max(point.DeltaError * point.DeltaError - common * common, 0))
        );
    }

    /// <summary>The multiplicity is a series in √α_s.</summary>
    public static double AlphaSPower(string observable) => observable == Multiplicity.SpecName ? 0.5 : 1;

    /// <summary>A point of few events can have any error, and so any weight in the fit. A heavy event counts by its share in δ(0).</summary>
    private static string? Distrust(PointSummary[] series, Extrapolation fit)
    {
        if (
            series.MinBy(point => point.EffectiveEvents) is
            { EffectiveEvents: < VerdictRule.FewestEffectiveEvents } sparse
        )
        {
            return Invariant(
                $"The errors cannot be trusted: α_s = {sparse.AlphaS} has only {Math.Floor(sparse.EffectiveEvents)} effective events. {VerdictRule.MoreEvents}"
            );
        }

        double ShareInLimit(PointSummary point) =>
            Array.IndexOf(fit.Points, ToFit(point)) is >= 0 and int i
                ? point.HeaviestShare
                    * Elementary.Square(fit.Central.Influence[i] * fit.Points[i].Error / fit.StatError)
                : 0;
        PointSummary heaviest = series.MaxBy(ShareInLimit)!;
        return ShareInLimit(heaviest) > VerdictRule.LargestShareOfVariance
            ? Invariant(
                $"The errors cannot be trusted: one event at α_s = {heaviest.AlphaS} has {VerdictRule.PerCent(ShareInLimit(heaviest))} of the variance. {VerdictRule.MoreEvents}"
            )
            : null;
    }
}
