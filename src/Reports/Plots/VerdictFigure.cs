namespace JetRecoil.Reports;

/// <summary>The paper's summary figure: δ(0) by observable, with a panel for each shower, marked by verdict.</summary>
internal static class VerdictFigure
{
    public static Figure Draw(RunResults results, FitSummary[] fits)
    {
        string[] showers = results.Spec.Showers;
        var figure = new Figure(showers.Length <= 2 ? Figure.Column : Figure.Page);
        figure.AddHeading($"$δ$ in the limit $α_[s] → 0$", Conditions.Of(results, fits.Select(fit => fit.Observable)));
        int columns = PanelGrid.Columns(showers.Length, most: 5);
        int bands = (showers.Length + columns - 1) / columns;

        // A δ fitted in √α_s is a difference of multiplicities, not a ratio, and gets an axis of its own.
        Tower[][] kinds =
        [
            .. fits.GroupBy(fit => fit.AlphaSPower == 1)
                .OrderByDescending(kind => kind.Key)
                .Select(kind => Towers([.. kind], showers, ratios: kind.Key, bands)),
        ];
        int labels = kinds.Select(towers => towers[0].Storeys[0]).Max(rows => PanelGrid.Indent(rows.Y, rows.Height));
        foreach (int[] band in Enumerable.Range(0, showers.Length).Chunk(columns))
        {
            foreach ((int kind, Tower[] towers) in kinds.Index())
            {
                figure.AddGrid(
                    [.. band.Select(i => kind == 0 ? towers[i] : towers[i] with { Title = null })],
                    columns,
                    labels
                );
            }
        }

        figure.AddKey(PlotStyle.VerdictKey());
        if (results.Spec.Lambda is [_, _, ..] lambdas)
        {
            figure.AddText($"In each row, $λ$ runs from {lambdas.Max()} at the top to {lambdas.Min()}.");
        }

        figure.AddReasons(fits);
        return figure;
    }

    private static Tower[] Towers(FitSummary[] fits, string[] showers, bool ratios, int bands)
    {
        double?[] lambdas = [.. fits.Select(fit => fit.Lambda).Distinct().OrderDescending()];
        var chart = new RowChart(fits.Select(fit => fit.Observable), lambdas.Length, bands);
        double unit = ratios ? 100 : 1;
        Estimate Of(FitSummary fit) => new(unit * fit.Delta0, unit * fit.TotalError);
        var x = Axis.Around([.. fits.Select(Of), default], ratios ? Notation.PerCentDelta0 : Notation.NdlDelta0);
        void Fill(Panel panel, string shower)
        {
            // Where markers crowd, a failure is drawn last, and so is never hidden.
            foreach (
                FitSummary fit in fits.Where(fit => fit.Shower == shower)
                    .OrderBy(fit => fit.Verdict == Verdict.Inconsistent)
            )
            {
                chart.Add(
                    panel,
                    fit.Observable,
                    Array.IndexOf(lambdas, fit.Lambda),
                    Of(fit),
                    PlotStyle.Of(fit.Verdict)
                );
            }
        }

        return [.. showers.Select(shower => new Tower($"{shower}", x, chart.Storey(0, panel => Fill(panel, shower))))];
    }
}
