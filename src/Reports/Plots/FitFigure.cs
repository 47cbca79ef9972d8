using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>δ against α_s for one observable, with both fits of each shower.</summary>
internal static class FitFigure
{
    public static Figure Draw(RunSpec spec, RunSummary summary, string observable)
    {
        const int PlotHeight = 525;
        int keyHeight = PlotStyle.KeyHeight(spec.Showers.Length + 2);
        var reasons = new Reasons(summary.Fits.Where(fit => fit.Observable == observable));
        int height = PlotHeight + keyHeight + reasons.Height;
        var figure = new Figure(760, height);
        Plot plot = figure.Panel(bottom: (double)PlotHeight / height);
        List<LegendItem> key = [];
        bool ratio = ScanFit.AlphaSPower(observable) == 1;
        double unit = ratio ? 100 : 1;
        double reach =
            1.05 * summary.Points.Where(point => point.Observable == observable).Max(point => ScanFit.ToFit(point).X);
        plot.AddLevel(0);
        foreach ((int index, string shower) in spec.Showers.Index())
        {
            SeriesStyle style = PlotStyle.Series(index);
            PointSummary[] points =
            [
                .. summary.Points.Where(point => point.Shower == shower && point.Observable == observable),
            ];
            double[] xs = [.. points.Select(point => ScanFit.ToFit(point).X)];
            string legend = shower;
            if (summary.Fits.FirstOrDefault(fit => fit.Shower == shower && fit.Observable == observable) is { } fit)
            {
                AddPolynomial(plot, fit.Coefficients, reach, unit, style.Colour, Dash.Solid);
                AddPolynomial(plot, fit.CheckCoefficients, reach, unit, style.Colour, Dash.Dashed);
                plot.AddPoints(
                    [0],
                    [unit * fit.Delta0],
                    [unit * fit.TotalError],
                    style with
                    {
                        Marker = MarkerShape.OpenDiamond,
                    },
                    size: 11
                );
                legend = Invariant(
                    $"{shower}: δ(0) = {unit * fit.Delta0:+0.00;−0.00} ± {unit * fit.TotalError:0.00}, {fit.Verdict.ToName()}, χ²/ndf = {fit.Chi2:0.0}/{fit.Ndf}"
                );
            }

            if (points.Length > 0)
            {
                plot.AddPoints(
                    xs,
                    [.. points.Select(point => unit * point.Delta)],
                    [.. points.Select(point => unit * point.DeltaError)],
                    style
                );
                key.Add(PlotStyle.MarkerKey(legend, style));
            }
        }

        if (summary.Fits.Any(fit => fit.Observable == observable))
        {
            key.Add(Curve.Key("fit through all points", Colors.Black, Dash.Solid));
            key.Add(Curve.Key("line through the smallest αₛ", Colors.Black, Dash.Dashed));
        }

        plot.Title(
            Invariant(
                $"{observable}: {spec.Label(observable)}, {(ratio ? 'λ' : 'ξ')} = {(ratio ? spec.Lambda![0] : spec.Multiplicity!.Xi)}{(summary.Partial ? " (partial)" : "")}"
            )
        );
        plot.XLabel(ratio ? "αₛ" : "√αₛ");
        plot.YLabel(ratio ? "δ = Σ(shower)/Σ(NLL) − 1  [%]" : "δ = [N(NDL) − N(shower)]/√αₛ");
        plot.Axes.AutoScale();
        plot.Axes.SetLimitsX(-0.03 * reach, reach);
        figure
            .Panel(top: (double)PlotHeight / height, bottom: (double)(PlotHeight + keyHeight) / height)
            .AsKey(key, direction: Orientation.Vertical);
        reasons.AddTo(figure, height);
        return figure;
    }

    private static void AddPolynomial(
        Plot plot,
        double[] coefficients,
        double reach,
        double unit,
        Color colour,
        Dash dash
    )
    {
        double[] xs = [.. Enumerable.Range(0, 41).Select(step => reach * step / 40)];
        plot.AddCurve(xs, [.. xs.Select(x => unit * PolynomialFit.Evaluate(coefficients, x))], colour, dash);
    }
}
