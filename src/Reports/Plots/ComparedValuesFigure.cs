namespace JetRecoil.Reports;

/// <summary>δ(0) or δ of two runs, or the ratios of their means, by observable, with the pulls beside them.</summary>
internal static class ComparedValuesFigure
{
    private static readonly SeriesStyle OfA = PlotStyle.Series(0) with { Dash = Dash.None };
    private static readonly SeriesStyle OfB = PlotStyle.Series(1) with { Dash = Dash.None };

    public static Figure Draw(RunComparison both, ComparedValue[] values)
    {
        Quantity quantity = values[0].Quantity;
        static (string, string) ShowersOf(ComparedValue value) => (value.OfA.Shower, value.OfB.Shower);
        (string, string)[] pairs = [.. values.Select(ShowersOf).Distinct()];
        (int width, int columns) = Facets.Layout(pairs.Length);
        var figure = new Figure(width);
        figure.AddHeading(
            quantity switch
            {
                Quantity.Mean => $"Mean values of two runs",
                Quantity.Delta0 => $"$δ(0)$ of two runs",
                _ => (Label)$"$δ$ of two runs",
            },
            ComparisonFigures.Heading(both, [.. values.Select(value => (value.Observable, value.OfA, value.OfB))])
        );
        int bands = (pairs.Length + columns - 1) / columns;
        Kind[] kinds =
        [
            .. values
                .GroupBy(value =>
                    SpinAngle.IsNamed(value.Observable) ? "spin"
                    : quantity != Quantity.Mean && value.Observable is Multiplicity.SpecName or DeltaPsi.SpecName
                        ? value.Observable
                    : ""
                )
                .OrderBy(kind => kind.Key, StringComparer.Ordinal)
                .Select(kind => new Kind([.. kind], perCent: kind.Key != Multiplicity.SpecName, bands)),
        ];
        int indent = kinds.Max(kind => PanelGrid.Indent(kind.Chart.Y, kind.Chart.Height));
        foreach ((string, string)[] band in pairs.Chunk(columns))
        {
            foreach (Kind kind in kinds)
            {
                IEnumerable<Tower> Towers((string, string) pair)
                {
                    ComparedValue any = values.First(value => ShowersOf(value) == pair);
                    Label? title = kind == kinds[0] ? ComparisonFigures.Showers(any.OfA, any.OfB) : null;
                    return kind.Towers(title, value => ShowersOf(value) == pair);
                }

                figure.AddGrid([.. band.SelectMany(Towers)], 2 * columns, indent);
            }
        }

        figure.AddKey(quantity == Quantity.Mean ? [] : [new($"A", OfA), new($"B", OfB)]);
        Label pulls = Pulls.Note(values.Select(value => value.Pull));
        figure.AddText(
            kinds.Any(kind => kind.Settings > 1)
                ? $"{pulls} In each row, {Notation.AlphaS} or $|λ|$ grows downwards."
                : pulls
        );
        figure.AddText($"{string.Join(' ', both.Warnings)}");
        return figure;
    }

    /// <summary>Values that share an axis. The multiplicity's δ is no ratio and that of Δψ₁₂ is far larger, so each has its own.</summary>
    private sealed class Kind
    {
        private readonly ComparedValue[] values;
        private readonly (double, double, double, double)[] settings;
        private readonly double unit;
        private readonly Axis x;
        private readonly Axis pulls;

        public Kind(ComparedValue[] values, bool perCent, int bands)
        {
            this.values = values;
            settings = [.. values.Select(SettingOf).Distinct().Order()];
            unit = perCent ? 100 : 1;
            Chart = new RowChart(values.Select(value => value.Observable), Settings * (OfMeans ? 1 : 2), bands);
            string at = values[0].Quantity == Quantity.Delta0 ? "(0)" : "";
            x = Axis.Around(
                [.. values.SelectMany(Marks).Select(mark => mark.X), new(Reference, 0)],
                OfMeans ? (Label)$"mean of B / mean of A"
                    : perCent ? (Label)$"$δ${at} [%]"
                    : (Label)$"$δ$^[NDL]{at}"
            );
            pulls = Pulls.Around(values.Select(value => value.Pull ?? 0));
        }

        public RowChart Chart { get; }

        public int Settings => settings.Length;

        private bool OfMeans => values[0].Quantity == Quantity.Mean;

        private double Reference => OfMeans ? 1 : 0;

        public Tower[] Towers(Label? title, Predicate<ComparedValue> shown) =>
            [
                new(title, x, Chart.Storey(Reference, panel => AddValues(panel, Array.FindAll(values, shown))))
                {
                    Breadth = 2,
                },
                new(null, pulls, Chart.Storey(0, panel => AddPulls(panel, Array.FindAll(values, shown)))),
            ];

        private static (double, double, double, double) SettingOf(ComparedValue value) =>
            ComparisonFigures.Setting(value.OfA, value.OfB);

        private (Estimate X, SeriesStyle Style)[] Marks(ComparedValue value)
        {
            Estimate Scaled(Estimate delta) => new(unit * delta.Value, unit * delta.Error);
            return !OfMeans ? [(Scaled(value.A), OfA), (Scaled(value.B), OfB)]
                : value.Ratio is { } ratio ? [(ratio, Pulls.Style)]
                : [];
        }

        /// <summary>The place of its first mark in its row.</summary>
        private int Place(ComparedValue value) => Array.IndexOf(settings, SettingOf(value)) * (OfMeans ? 1 : 2);

        private void AddValues(Panel panel, ComparedValue[] shown)
        {
            foreach (ComparedValue value in shown)
            {
                foreach ((int i, (Estimate at, SeriesStyle style)) in Marks(value).Index())
                {
                    Chart.Add(panel, value.Observable, Place(value) + i, at, style);
                }
            }
        }

        private void AddPulls(Panel panel, ComparedValue[] shown)
        {
            panel.AddBox(-Pulls.Usual, Pulls.Usual, panel.Y.Low, panel.Y.High, PlotStyle.Shade);
            foreach (ComparedValue value in shown.Where(value => value.Pull is not null))
            {
                var pull = new Estimate(Pulls.Shown(value.Pull!.Value), 0);
                Chart.Add(panel, value.Observable, Place(value) + (OfMeans ? 0 : 0.5), pull, Pulls.Style);
            }
        }
    }
}
