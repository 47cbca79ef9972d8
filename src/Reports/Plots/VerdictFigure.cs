namespace JetRecoil.Reports;

/// <summary>The paper's summary figure: δ(0) by observable, with a panel for each shower, marked by verdict.</summary>
internal static class VerdictFigure
{
    private const int LeastRowHeight = 22;

    /// <summary>What the rows may take in all, when many values of λ ask for taller ones.</summary>
    private const int TallestRows = 900;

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

    /// <summary>One row for each name, from the top down, at 0, −1 and so on.</summary>
    public static Axis Rows(Label[] names) =>
        new(0.4 - names.Length, 0.6) { Marks = [.. names.Select((name, i) => new Tick(-i, name))] };

    /// <summary>Shades every other row, so that the eye can follow one.</summary>
    public static void AddStripes(Panel panel)
    {
        foreach (Tick row in panel.Y.Marks!.Where((_, i) => i % 2 == 1))
        {
            panel.AddBox(panel.X.Low, panel.X.High, row.At - 0.5, row.At + 0.5, PlotStyle.Shade.WithAlpha(0.05));
        }
    }

    public static void AddUpright(Panel panel, double x) =>
        panel.AddCurve([(x, panel.Y.Low), (x, panel.Y.High)], PlotStyle.Guide);

    /// <summary>A marker with a level error bar.</summary>
    public static void AddInRow(Panel panel, Estimate x, double y, SeriesStyle style, float size = Panel.MarkerSize)
    {
        if (x.Error > 0)
        {
            panel.AddErrorBar((x.Value - x.Error, y), (x.Value + x.Error, y), style.Colour);
        }

        panel.AddMarkers([(x.Value, y)], style, size);
    }

    private static Tower[] Towers(FitSummary[] fits, string[] showers, bool ratios, int bands)
    {
        string[] names = [.. fits.Select(fit => fit.Observable).Distinct()];
        double?[] lambdas = [.. fits.Select(fit => fit.Lambda).Distinct().OrderDescending()];
        double unit = ratios ? 100 : 1;
        Estimate Of(FitSummary fit) => new(unit * fit.Delta0, unit * fit.TotalError);
        var x = Axis.Around([.. fits.Select(Of), default], ratios ? Notation.PerCentDelta0 : Notation.NdlDelta0);
        Axis y = Rows([.. names.Select(Notation.Symbol)]);
        int wanted = Math.Max(10 * lambdas.Length, names.Length < 8 ? 30 : 0);
        int rowHeight = Math.Max(Math.Min(wanted, Math.Min(TallestRows / (bands * names.Length), 260)), LeastRowHeight);
        float size = Math.Clamp(1.1f * rowHeight / lambdas.Length, 4.5f, 9);
        void Fill(Panel panel, string shower)
        {
            AddStripes(panel);
            AddUpright(panel, 0);

            // Where markers crowd, a failure is drawn last, and so is never hidden.
            foreach (
                FitSummary fit in fits.Where(fit => fit.Shower == shower)
                    .OrderBy(fit => fit.Verdict == Verdict.Inconsistent)
            )
            {
                double within = (Array.IndexOf(lambdas, fit.Lambda) + 0.5) / lambdas.Length - 0.5;
                AddInRow(
                    panel,
                    Of(fit),
                    -Array.IndexOf(names, fit.Observable) - 0.85 * within,
                    PlotStyle.Of(fit.Verdict),
                    size
                );
            }
        }

        int height = (int)(rowHeight * (y.High - y.Low));
        return
        [
            .. showers.Select(shower => new Tower($"{shower}", x, new Storey(y, height, panel => Fill(panel, shower)))),
        ];
    }
}
