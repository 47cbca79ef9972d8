namespace JetRecoil.Reports;

/// <summary>The distribution of Δψ₁₂ over a flat one, for each shower and λ, with its verdict.</summary>
internal static class DeltaPsiFigure
{
    /// <summary>So many curves share one panel, and each has its verdict in the key.</summary>
    private const int MostInKey = 9;

    public static Figure Draw(RunResults results, RunSummary summary)
    {
        FitSummary[] fits = [.. summary.Fits.Where(fit => fit.Observable == DeltaPsi.SpecName)];
        Label Caption(DeltaPsiSummary series)
        {
            FitSummary fit = fits.First(own => own.Shower == series.Shower && own.Lambda == series.Lambda);
            Label name =
                results.Spec.Lambda!.Length > 1 ? (Label)$"{series.Shower}, $λ = {series.Lambda}$" : $"{series.Shower}";
            return $"{name}: {Notation.Delta(fit.Delta0, fit.TotalError, ratio: true)}, {fit.Verdict.ToName()}";
        }

        bool few = summary.DeltaPsi.Count <= MostInKey;
        Facet<DeltaPsiSummary>[] facets = few
            ?
            [
                new(
                    null,
                    [.. summary.DeltaPsi.Select((series, i) => new Member<DeltaPsiSummary>(series, Caption(series), i))]
                ),
            ]
            : Facets.Of(
                summary.DeltaPsi,
                series => (series.Shower, series.Lambda),
                results.Spec.Showers,
                Notation.Lambda
            );
        Member<DeltaPsiSummary>[] members = [.. facets.SelectMany(facet => facet.Members)];
        Label symbol = Notation.Symbol(DeltaPsi.SpecName);
        Label[] quarters = [$"0", $"$π/4$", $"$π/2$", $"$3π/4$", $"$π$"];
        var x = new Axis(0, Math.PI, symbol)
        {
            Marks = [.. quarters.Select((name, i) => new Tick(i * Math.PI / 4, name))],
        };
        var y = Axis.Around([.. members.SelectMany(member => Ratios(member.Item)), new(1, 0)], $"ratio to flat");

        (int width, int columns) = Facets.Layout(facets.Length);
        var figure = new Figure(width);
        figure.AddHeading($"{symbol} over a flat distribution", Conditions.Of(results, [DeltaPsi.SpecName]));
        figure.AddGrid(
            [
                .. facets.Select(facet => new Tower(
                    facet.Title,
                    x,
                    new Storey(y, few ? 270 : 200, panel => Fill(panel, facet.Members))
                )),
            ],
            columns
        );
        figure.AddKey(Facets.Key(members.Select(member => (member.Name, member.Series))));
        figure.AddText(
            few
                ? $"Numbers are the deviation in the worst bin."
                : Label.Join(" ", Facets.Note(summary.DeltaPsi.Select(series => series.Lambda), Notation.Lambda))
        );
        figure.AddReasons(fits);
        return figure;
    }

    private static IEnumerable<Estimate> Ratios(DeltaPsiSummary series) =>
        series.Ratio.Zip(series.Error, (ratio, error) => new Estimate(ratio, error));

    private static void Fill(Panel panel, Member<DeltaPsiSummary>[] members)
    {
        panel.AddLevel(1);
        foreach ((int index, (DeltaPsiSummary series, _, int style)) in members.Index())
        {
            // Side by side within a bin, since all sound showers lie on one line.
            double place = 0.5 + 0.7 * ((index + 0.5) / members.Length - 0.5);
            double[] xs = [.. series.Edges.Zip(series.Edges.Skip(1), (low, high) => low + place * (high - low))];
            panel.AddCurve(xs.Zip(series.Ratio), PlotStyle.Series(style) with { LineWidth = 1.2f });
            panel.AddPoints([.. xs.Zip(Ratios(series))], PlotStyle.Series(style), size: 6);
        }
    }
}
