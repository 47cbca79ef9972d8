using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>δ against α_s for one observable, with both fits of each shower.</summary>
internal static class FitFigure
{
    private const float FitWidth = 2;
    private const float CheckWidth = 0.7f;

    public static Figure Draw(RunResults results, RunSummary summary, string observable)
    {
        PointSummary[] points = [.. summary.Points.Where(point => point.Observable == observable)];
        FitSummary[] fits = [.. summary.Fits.Where(fit => fit.Observable == observable)];
        bool ratio = ScanFit.AlphaSPower(observable) == 1;
        double unit = ratio ? 100 : 1;
        double reach = 1.05 * points.Max(point => ScanFit.ToFit(point).X);
        var x = new Axis(-0.04 * reach, reach, ratio ? Notation.AlphaS : $"$√[α_[s]]$");
        Label title = ratio
            ? $"$δ$ = Σ^[shower]/Σ^[NLL] − 1  [%]"
            : (Label)$"$δ = (N$^[NDL] − $N$^[shower]$)/√[α_[s]]$";
        var y = Axis.Around(
            [
                .. points.Select(point => new Estimate(unit * point.Delta, unit * point.DeltaError)),
                .. fits.Select(fit => new Estimate(unit * fit.Delta0, unit * fit.TotalError)),
                default,
            ],
            title
        );

        var figure = new Figure(Figure.Column);
        figure.AddHeading(Notation.Title(observable), Conditions.Of(results, [observable]));
        Series[] all =
        [
            .. results.Spec.Showers.Select(
                (shower, i) =>
                    new Series(
                        shower,
                        PlotStyle.Series(i),
                        [.. points.Where(point => point.Shower == shower)],
                        Array.Find(fits, fit => fit.Shower == shower)
                    )
            ),
        ];
        foreach (Series[] together in all.Chunk(PlotStyle.Dashes))
        {
            Series[] shown = [.. together.Where(series => series.Points is not [])];
            int height = all.Length > PlotStyle.Dashes ? 210 : 280;
            figure.AddGrid([new Tower(null, x, new Storey(y, height, panel => Fill(panel, shown, unit)))], columns: 1);
            figure.AddKey(shown.Select(series => new KeyItem(Caption(series, ratio), series.Style)));
        }

        SeriesStyle black = PlotStyle.Guide with { Colour = Colors.Black };
        figure.AddKey(
            fits is []
                ? []
                :
                [
                    new KeyItem($"fit to all points", black with { LineWidth = FitWidth }),
                    new KeyItem($"line through the smallest {Notation.AlphaS}", black with { LineWidth = CheckWidth }),
                ]
        );
        figure.AddReasons(fits);
        return figure;
    }

    private static Label Caption(Series series, bool ratio)
    {
        if (series.Fit is not { } fit)
        {
            return $"{series.Shower}";
        }

        Label limit = $"$δ(0) = {Notation.Delta(fit.Delta0, fit.TotalError, ratio)}$";
        return $"{series.Shower}: {limit}, {fit.Verdict.ToName()}, $χ^[2]/{"ndf"} = {fit.Chi2:0.0}/{fit.Ndf}$";
    }

    private static void Fill(Panel panel, Series[] showers, double unit)
    {
        const int Segments = 40;
        panel.AddLevel(0);
        foreach ((_, SeriesStyle style, PointSummary[] points, FitSummary? fit) in showers)
        {
            void AddPolynomial(double[] coefficients, float width) =>
                panel.AddCurve(
                    from step in Enumerable.Range(0, coefficients is [] ? 0 : Segments + 1)
                    let x = panel.X.High * step / Segments
                    select (x, unit * PolynomialFit.Evaluate(coefficients, x)),
                    style with
                    {
                        LineWidth = width,
                    }
                );
            panel.AddPoints(
                [
                    .. points.Select(point =>
                        (ScanFit.ToFit(point).X, new Estimate(unit * point.Delta, unit * point.DeltaError))
                    ),
                ],
                style,
                points.Length > 16 ? 4.5f : Panel.MarkerSize
            );
            if (fit is not null)
            {
                AddPolynomial(fit.Coefficients, FitWidth);
                AddPolynomial(fit.CheckCoefficients, CheckWidth);
                panel.AddPoints([(0, new Estimate(unit * fit.Delta0, unit * fit.TotalError))], style, size: 11);
            }
        }
    }

    private sealed record Series(string Shower, SeriesStyle Style, PointSummary[] Points, FitSummary? Fit);
}
