using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>The distribution of Δψ₁₂ or of a spin observable over a flat one, for each shower and λ, with its verdict.</summary>
internal static class AngleFigure
{
    /// <summary>So many curves share one panel, and each has its verdict in the key.</summary>
    private const int MostInKey = 9;

    private static readonly SeriesStyle Reference = PlotStyle.Guide with { Colour = Colors.Black, LineWidth = 1.2f };

    public static Figure Draw(RunResults results, RunSummary summary, string observable)
    {
        bool ofSpin = SpinAngle.IsNamed(observable);
        AngleSummary[] all = [.. summary.Angles().Where(series => series.Observable == observable)];
        FitSummary[] fits = [.. summary.Fits.Where(fit => fit.Observable == observable)];
        Label Caption(AngleSummary series)
        {
            FitSummary fit = fits.First(own => own.Shower == series.Shower && own.Lambda == series.Lambda);
            Label name =
                results.Spec.Lambda!.Length > 1 ? (Label)$"{series.Shower}, $λ = {series.Lambda}$" : $"{series.Shower}";
            return $"{name}: {Notation.Delta(fit.Delta0, fit.TotalError, ratio: true)}, {fit.Verdict.ToName()}";
        }

        bool few = all.Length <= MostInKey;
        Facet<AngleSummary>[] facets = few
            ? [new(null, [.. all.Select((series, i) => new Member<AngleSummary>(series, Caption(series), i))])]
            : Facets.Of(all, series => (series.Shower, series.Lambda), results.Spec.Showers, Notation.Lambda);
        Member<AngleSummary>[] members = [.. facets.SelectMany(facet => facet.Members)];
        Label symbol = Notation.Value(observable);
        Label[] quarters = [$"0", $"$π/4$", $"$π/2$", $"$3π/4$", $"$π$"];
        var x = new Axis(0, Math.PI, symbol)
        {
            Marks = [.. quarters.Select((name, i) => new Tick(i * Math.PI / 4, name))],
        };
        double swing = all.Max(series => Math.Abs(series.ReferenceValue));
        var y = Axis.Around(
            [.. members.SelectMany(member => Ratios(member.Item)), new(1 - swing, 0), new(1 + swing, 0)],
            $"ratio to flat"
        );

        (int width, int columns) = Facets.Layout(facets.Length);
        var figure = new Figure(width);
        figure.AddHeading(
            ofSpin ? Notation.Title(observable) : $"{symbol} over a flat distribution",
            Conditions.Of(results, [observable])
        );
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
        IEnumerable<KeyItem> key = Facets.Key(members.Select(member => (member.Name, member.Series)));
        figure.AddKey(
            ofSpin
                ?
                [
                    .. key.Select(item => item with { Style = item.Style with { Dash = Dash.None } }),
                    KeyOfReference(all),
                ]
                : key
        );
        Label numbers = ofSpin
            ? $"Numbers are {Notation.SpinRatio} less the reference's. The grey steps are its means over the bins."
            : (Label)$"Numbers are the deviation in the worst bin.";
        figure.AddText(
            few ? numbers : Label.Join(" ", Facets.Note(all.Select(series => series.Lambda), Notation.Lambda))
        );
        figure.AddReasons(fits);
        return figure;
    }

    private static IEnumerable<Estimate> Ratios(AngleSummary series) =>
        series.Ratio.Zip(series.Error, (ratio, error) => new Estimate(ratio, error));

    private static KeyItem KeyOfReference(AngleSummary[] all) =>
        new(
            all.DistinctBy(series => series.Lambda).Count() > 1
                ? $"reference, 1 + ({Notation.SpinRatio}) cos $2Δψ$"
                : (Label)$"reference, {Notation.SpinRatio} = {all[0].ReferenceValue:+0.0000;-0.0000}",
            Reference
        );

    /// <summary>1 + ratio × cos 2Δψ, and its mean over each bin.</summary>
    private static void AddReference(Panel panel, double ratio, double[] edges)
    {
        const int Points = 96;
        double Mean(double low, double high) =>
            1 + ratio * (Math.Sin(2 * high) - Math.Sin(2 * low)) / (2 * (high - low));
        panel.AddCurve(
            edges
                .Zip(edges.Skip(1))
                .SelectMany(bin => ((double[])[bin.First, bin.Second]).Select(x => (x, Mean(bin.First, bin.Second)))),
            PlotStyle.Guide
        );
        if (ratio != 0)
        {
            panel.AddCurve(
                Enumerable
                    .Range(0, Points + 1)
                    .Select(i => Math.PI * i / Points)
                    .Select(x => (x, 1 + ratio * Math.Cos(2 * x))),
                Reference
            );
        }
    }

    private static void Fill(Panel panel, Member<AngleSummary>[] members)
    {
        foreach (AngleSummary series in members.Select(member => member.Item).DistinctBy(one => one.ReferenceValue))
        {
            AddReference(panel, series.ReferenceValue, series.Edges);
        }

        foreach ((int index, (AngleSummary series, _, int style)) in members.Index())
        {
            // Side by side within a bin, since all sound showers lie on one line.
            double place = 0.5 + 0.7 * ((index + 0.5) / members.Length - 0.5);
            double[] xs = [.. series.Edges.Zip(series.Edges.Skip(1), (low, high) => low + place * (high - low))];
            if (series.ReferenceValue == 0)
            {
                panel.AddCurve(xs.Zip(series.Ratio), PlotStyle.Series(style) with { LineWidth = 1.2f });
            }

            panel.AddPoints([.. xs.Zip(Ratios(series))], PlotStyle.Series(style), size: 6);
        }
    }
}
