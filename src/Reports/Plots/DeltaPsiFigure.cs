using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>The distribution of Δψ₁₂ over a flat one, for each shower and λ, with its verdict.</summary>
internal static class DeltaPsiFigure
{
    private const int PlotHeight = 480;

    public static Figure Draw(RunSpec spec, RunSummary summary)
    {
        FitSummary[] fits = [.. summary.Fits.Where(fit => fit.Observable == DeltaPsi.SpecName)];
        var reasons = new Reasons(fits);
        int keyHeight = PlotStyle.KeyHeight(fits.Length);
        int height = PlotHeight + keyHeight + reasons.Height;
        var figure = new Figure(760, height);
        Plot plot = figure.Panel(bottom: (double)PlotHeight / height);
        plot.AddLevel(1);
        List<LegendItem> key = [];
        foreach ((int index, DeltaPsiSummary series) in summary.DeltaPsi.Index())
        {
            // Side by side within a bin, since all sound showers lie on one line.
            double place = 0.5 + 0.7 * ((index + 0.5) / summary.DeltaPsi.Count - 0.5);
            double[] xs = [.. series.Edges.Zip(series.Edges.Skip(1), (low, high) => low + place * (high - low))];
            SeriesStyle style = PlotStyle.Series(index);
            plot.AddCurve(xs, series.Ratio, style.Colour, style.Dash);
            plot.AddPoints(xs, series.Ratio, series.Error, style, size: 7);

            FitSummary fit = fits.First(own => own.Shower == series.Shower && own.Lambda == series.Lambda);
            string worst = Invariant($"worst bin {100 * fit.Delta0:+0.00;-0.00;+0.00} ± {100 * fit.TotalError:0.00}%");
            string numbers = Invariant($"λ = {series.Lambda}, {worst}").Replace('-', '−');
            key.Add(PlotStyle.MarkerKey($"{series.Shower}: {numbers}, {fit.Verdict.ToName()}", style));
        }

        plot.Title($"Δψ₁₂: {spec.Label()}{(summary.Partial ? " (partial)" : "")}");
        plot.XLabel("Δψ₁₂");
        plot.YLabel("ratio to flat");
        plot.Axes.AutoScale();
        plot.Axes.SetLimitsX(0, Math.PI);
        plot.Axes.Bottom.SetTicks(
            [0, Math.PI / 4, Math.PI / 2, 3 * Math.PI / 4, Math.PI],
            ["0", "π/4", "π/2", "3π/4", "π"]
        );
        figure
            .Panel(top: (double)PlotHeight / height, bottom: (double)(PlotHeight + keyHeight) / height)
            .AsKey(key, direction: Orientation.Vertical);
        reasons.AddTo(figure, height);
        return figure;
    }
}
