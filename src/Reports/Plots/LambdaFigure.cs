using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>δ(0) against λ, with a panel per observable.</summary>
internal static class LambdaFigure
{
    /// <summary>Beyond so many values of λ, errors are drawn as a band.</summary>
    private const int MostWithBars = 12;

    public static Figure Draw(RunResults results, RunSummary summary)
    {
        RunSpec spec = results.Spec;
        IGrouping<string, FitSummary>[] observables = [.. summary.Fits.GroupBy(fit => fit.Observable)];
        (int width, int columns) = Facets.Layout(observables.Length);
        var figure = new Figure(width);
        figure.AddHeading($"$δ(0)$ against $λ$", Conditions.Of(results, observables.Select(fits => fits.Key)));
        var x = new Axis(1.1 * spec.Lambda!.Min(), 0, Notation.Lambda);
        figure.AddGrid(
            [
                .. observables.Select(fits => new Tower(
                    Notation.Symbol(fits.Key),
                    x,
                    new Storey(
                        Axis.Around([.. fits.Select(PerCent), default], Notation.PerCentDelta0),
                        observables.Length > 9 ? 150 : 200,
                        panel => Fill(panel, spec, fits)
                    )
                )),
            ],
            columns
        );
        figure.AddKey(spec.Showers.Select((shower, i) => new KeyItem($"{shower}", StyleOf(spec, i))));
        figure.AddKey(ShowsVerdicts(spec) ? PlotStyle.VerdictKey() : []);
        if (Dodge(spec) > 0)
        {
            figure.AddText($"At each $λ$, the showers stand side by side.");
        }

        figure.AddReasons(summary.Fits);
        return figure;
    }

    /// <summary>Where dashes alone tell the showers apart, the markers are free for the verdicts.</summary>
    private static bool ShowsVerdicts(RunSpec spec) => spec.Showers.Length <= PlotStyle.Dashes;

    /// <summary>The width in λ over which several showers stand side by side, since all sound ones lie on one line.</summary>
    private static double Dodge(RunSpec spec)
    {
        double[] lambdas = [.. spec.Lambda!.Order()];
        return spec.Showers.Length == 1 || lambdas.Length > MostWithBars
            ? 0
            : Math.Min(
                0.7 * lambdas.Zip(lambdas.Skip(1), (low, high) => high - low).Min(),
                -0.016 * spec.Showers.Length * lambdas[0]
            );
    }

    private static Estimate PerCent(FitSummary fit) => new(100 * fit.Delta0, 100 * fit.TotalError);

    private static SeriesStyle StyleOf(RunSpec spec, int shower) =>
        ShowsVerdicts(spec)
            ? PlotStyle.Series(shower) with
            {
                Colour = Colors.Black,
                Marker = MarkerShape.None,
                LineWidth = 1.2f,
            }
            : PlotStyle.Series(shower);

    private static void Fill(Panel panel, RunSpec spec, IEnumerable<FitSummary> fits)
    {
        double dodge = Dodge(spec);
        double Across(FitSummary fit) =>
            fit.Lambda!.Value + dodge * ((Array.IndexOf(spec.Showers, fit.Shower) + 0.5) / spec.Showers.Length - 0.5);
        panel.AddLevel(0);
        bool crowded = spec.Lambda!.Length > MostWithBars;
        foreach (IGrouping<string, FitSummary> shower in fits.OrderBy(fit => fit.Lambda).GroupBy(fit => fit.Shower))
        {
            int place = Array.IndexOf(spec.Showers, shower.Key);
            SeriesStyle style = StyleOf(spec, place);
            (double X, Estimate Y)[] points = [.. shower.Select(fit => (Across(fit), PerCent(fit)))];
            IEnumerable<(double X, double Y)> Line(int errors) =>
                points.Select(point => (point.X, point.Y.Value + errors * point.Y.Error));
            if (crowded)
            {
                panel.AddArea([.. Line(1), .. Line(-1).Reverse()], style.Colour.WithAlpha(0.12));
            }
            else
            {
                panel.AddErrors(points, style.Colour);
            }

            panel.AddCurve(Line(0), style);
            if (!ShowsVerdicts(spec))
            {
                panel.AddMarkers(
                    Line(0).Where((_, i) => !crowded || i % spec.Showers.Length == place % points.Length),
                    style,
                    7
                );
            }
        }

        foreach (
            IGrouping<Verdict, FitSummary> alike in fits.Where(_ => ShowsVerdicts(spec)).GroupBy(fit => fit.Verdict)
        )
        {
            panel.AddMarkers(
                alike.Select(fit => (Across(fit), PerCent(fit).Value)),
                PlotStyle.Of(alike.Key),
                crowded ? 4.5f : Panel.MarkerSize
            );
        }
    }
}
