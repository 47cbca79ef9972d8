using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>δ(0) against λ, with a panel per observable. The line tells the shower, and the marker the verdict.</summary>
internal static class LambdaFigure
{
    private const int Width = 1000;
    private const int MostColumns = 3;
    private const int RowHeight = 270;
    private const int StripHeight = 38;

    public static Figure Draw(RunSpec spec, RunSummary summary)
    {
        IGrouping<string, FitSummary>[] panels = [.. summary.Fits.GroupBy(fit => fit.Observable)];
        int columns = panels.Length == 4 ? 2 : Math.Min(panels.Length, MostColumns);
        int bottom = StripHeight + RowHeight * ((panels.Length + columns - 1) / columns);
        var reasons = new Reasons(summary.Fits);
        int keyHeight = StripHeight + PlotStyle.KeyHeight(spec.Showers.Length / 4) - PlotStyle.KeyHeight(0);
        int height = bottom + keyHeight + StripHeight + reasons.Height;
        var figure = new Figure(Width, height);
        Plot Strip(int top, int tall = StripHeight) =>
            figure.Panel(top: (double)top / height, bottom: (double)(top + tall) / height);

        Strip(0).AsCaption($"{spec.Label()}{(summary.Partial ? " (partial)" : "")}");
        foreach ((int i, IGrouping<string, FitSummary> fits) in panels.Index())
        {
            (int row, int column) = Math.DivRem(i, columns);
            double top = StripHeight + row * RowHeight;
            Fill(
                figure.Panel(
                    (double)column / columns,
                    (column + 1.0) / columns,
                    top / height,
                    (top + RowHeight) / height
                ),
                spec,
                fits
            );
        }

        Strip(bottom, keyHeight)
            .AsKey(spec.Showers.Select((shower, i) => Curve.Key(shower, ColourOf(i), PlotStyle.Series(i).Dash)));
        Strip(bottom + keyHeight).AsKey(PlotStyle.VerdictKey());
        reasons.AddTo(figure, height);
        return figure;
    }

    /// <summary>Colour tells the verdict, so the lines stay black as far as their dashes tell them apart.</summary>
    private static Color ColourOf(int shower) => shower < 3 ? Colors.Black : PlotStyle.Series(shower).Colour;

    private static void Fill(Plot plot, RunSpec spec, IGrouping<string, FitSummary> fits)
    {
        foreach (IGrouping<string, FitSummary> shower in fits.GroupBy(fit => fit.Shower))
        {
            FitSummary[] series = [.. shower.OrderBy(fit => fit.Lambda)];
            int place = Array.IndexOf(spec.Showers, shower.Key);
            plot.AddCurve(
                [.. series.Select(fit => fit.Lambda!.Value)],
                [.. series.Select(fit => 100 * fit.Delta0)],
                ColourOf(place),
                PlotStyle.Series(place).Dash
            );
        }

        foreach (FitSummary fit in fits)
        {
            plot.AddPoints([fit.Lambda!.Value], [100 * fit.Delta0], [100 * fit.TotalError], PlotStyle.Of(fit.Verdict));
        }

        double low = 100 * Math.Min(0, fits.Min(fit => fit.Delta0 - fit.TotalError));
        double high = 100 * Math.Max(0, fits.Max(fit => fit.Delta0 + fit.TotalError));
        plot.Axes.SetLimits(1.06 * spec.Lambda!.Min(), 0, low - 0.1 * (high - low), high + 0.1 * (high - low));
        plot.Title(fits.Key);
        plot.XLabel("λ");
        plot.YLabel("δ(0)  [%]");
    }
}
