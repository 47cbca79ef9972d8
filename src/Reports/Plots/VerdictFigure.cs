using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>The paper's summary figure: δ(0) by observable, one row per shower, marked by verdict.</summary>
internal static class VerdictFigure
{
    private const int Width = 1000,
        RowHeight = 270,
        LegendHeight = 40,
        SidePanel = 190;

    public static Figure Draw(RunSpec spec, RunSummary summary)
    {
        var reasons = new Reasons(summary.Fits);
        int height = RowHeight * spec.Showers.Length + LegendHeight + reasons.Height;
        var figure = new Figure(Width, height);

        // A δ fitted in √α_s is a difference of multiplicities, not a ratio, and gets an axis of its own.
        FitSummary[] ratios = [.. summary.Fits.Where(fit => fit.AlphaSPower == 1)],
            differences = [.. summary.Fits.Except(ratios)];
        double split =
            ratios.Length == 0 ? 0
            : differences.Length == 0 ? 1
            : 1 - (double)SidePanel / Width;
        string lambdas =
            ratios is [] ? ""
            : spec.Lambda is [var only] ? Invariant($", λ = {only}")
            : Invariant($", λ from {spec.Lambda!.Max()} (left) to {spec.Lambda!.Min()}");
        lambdas = lambdas.Replace('-', '−');
        foreach ((int row, string shower) in spec.Showers.Index())
        {
            double top = (double)row * RowHeight / height,
                bottom = top + (double)RowHeight / height;
            string title = $"{shower}: {spec.Label()}{lambdas}{(summary.Partial ? " (partial)" : "")}";
            if (ratios.Length > 0)
            {
                Fill(figure.Panel(0, split, top, bottom), ratios, shower, 100, "δ(0)  [%]", title);
            }

            if (differences.Length > 0)
            {
                Fill(
                    figure.Panel(split, 1, top, bottom),
                    differences,
                    shower,
                    1,
                    "δ(0)",
                    ratios.Length > 0 ? "NDL" : title
                );
            }
        }

        double keyTop = (double)RowHeight * spec.Showers.Length / height;
        figure.Panel(top: keyTop, bottom: keyTop + (double)LegendHeight / height).AsKey(PlotStyle.VerdictKey());
        reasons.AddTo(figure, height);
        return figure;
    }

    private static void Fill(Plot plot, FitSummary[] fits, string shower, double unit, string label, string title)
    {
        string[] names = [.. fits.Select(fit => fit.Observable).Distinct()];
        double?[] lambdas = [.. fits.Select(fit => fit.Lambda).Distinct().OrderDescending()];
        plot.AddLevel(0);
        foreach (FitSummary fit in fits.Where(fit => fit.Shower == shower))
        {
            plot.AddPoints(
                [
                    Array.IndexOf(names, fit.Observable)
                        + 0.8 * ((Array.IndexOf(lambdas, fit.Lambda) + 0.5) / lambdas.Length - 0.5),
                ],
                [unit * fit.Delta0],
                [unit * fit.TotalError],
                PlotStyle.Of(fit.Verdict),
                size: lambdas.Length * names.Length > 60 ? 7 : 11
            );
        }

        double low = unit * Math.Min(0, fits.Min(fit => fit.Delta0 - fit.TotalError)),
            high = unit * Math.Max(0, fits.Max(fit => fit.Delta0 + fit.TotalError));
        plot.Axes.SetLimits(-0.6, names.Length - 0.4, low - 0.12 * (high - low), high + 0.12 * (high - low));
        plot.Axes.Bottom.SetTicks([.. names.Select((_, i) => (double)i)], names);
        plot.Axes.Bottom.TickLabelStyle.FontSize = 14;
        plot.Layout.Fixed(new PixelPadding(86, 16, 34, 44));
        plot.Title(title);
        plot.YLabel(label);
    }
}
