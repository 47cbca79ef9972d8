using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>The fixed-order figures: one column for the primary Lund plane, and one for each other leaf that the probe reaches.</summary>
internal static class FixedOrderFigure
{
    private const int PrimaryWidth = 620,
        LeafWidth = 330,
        LeastWidth = 950,
        TitleHeight = 44,
        KeyHeight = 64;

    public static Figure Draw(RunSpec spec, FixedOrderResult result)
    {
        bool recoil = result.Summary.Test == FixedOrderTest.Recoil;
        int[] leaves =
        [
            .. result
                .Recoil.Select(sample => sample.Leaf)
                .Concat(result.Composition.Select(sample => sample.Leaf))
                .Append(0)
                .Distinct()
                .Order(),
        ];
        int width = Math.Max(PrimaryWidth + LeafWidth * (leaves.Length - 1), LeastWidth),
            height = recoil ? 760 : 560;
        var figure = new Figure(width, height);
        double top = (double)TitleHeight / height,
            bottom = 1 - (double)KeyHeight / height,
            plane = recoil ? 0.47 : bottom;
        string[] jets =
        [
            .. result
                .Composition.CountBy(sample => sample.Jet)
                .OrderByDescending(jet => jet.Value)
                .Select(jet => jet.Key),
        ];
        double lowest = result
            .Recoil.Select(sample => sample.LnKt - 4)
            .Concat(result.Composition.Select(sample => sample.LnKt - 1))
            .DefaultIfEmpty(-1)
            .Min();
        foreach ((int column, int leaf) in leaves.Index())
        {
            double right = 1 - LeafWidth * (leaves.Length - 1 - column) / (double)width,
                left = leaf == 0 ? 0 : right - (double)LeafWidth / width;
            Plot lund = figure.Panel(left, right, top, plane);
            (double Low, double High) range = DrawLeaf(
                lund,
                result,
                leaf,
                lowest,
                () => AddProbes(lund, result, leaf, jets),
                labelled: !recoil
            );
            if (recoil)
            {
                double middle = plane + 0.45 * (bottom - plane);
                DrawChanges(
                    figure.Panel(left, right, plane, middle),
                    result,
                    leaf,
                    range,
                    sample => sample.DeltaLnKt,
                    "Δ ln kₜ",
                    labelled: false
                );
                DrawChanges(
                    figure.Panel(left, right, middle, bottom),
                    result,
                    leaf,
                    range,
                    sample => sample.DeltaEta,
                    "Δη",
                    labelled: true
                );
            }
        }

        figure.Panel(bottom: top).AsCaption(Title(spec, result.Summary));
        figure.Panel(top: bottom).AsKey(recoil ? RecoilKey(result) : CompositionKey(jets));
        return figure;
    }

    private static double Commensurate(FixedOrderSummary summary) => RecoilScan.Commensurate / (summary.Falloff ?? 1);

    private static string Title(RunSpec spec, FixedOrderSummary summary) =>
        $"{summary.Shower}, {spec.Process.Label()}, {SpecProblem.Printable(summary.BaseEvent, 24)}: {summary.Verdict.ToName()} "
        + (
            summary.Agreement is { } agreement
                ? Invariant($"({100 * agreement:0.0}% agree with Cambridge clustering)")
                : Invariant($"(largest change at Δη > {Commensurate(summary):0.#}: {summary.LargestChange:0.000})")
        );

    /// <summary>A gluon's leaf hangs from its own Lund point, and reaches down to the right, where emissions are hard.</summary>
    private static (double Low, double High) DrawLeaf(
        Plot plot,
        FixedOrderResult result,
        int leaf,
        double lowest,
        Action addProbes,
        bool labelled
    )
    {
        (double apexEta, double apex) =
            leaf == 0 ? (0, 0) : (Math.Abs(result.Gluons[leaf - 1].Eta), result.Gluons[leaf - 1].LnKt);
        (double low, double high) = (leaf == 0 ? lowest : apexEta, apexEta + apex - lowest);
        var outline = plot.Add.Polygon([
            new Coordinates(low, lowest),
            new Coordinates(apexEta, apex),
            new Coordinates(high, lowest),
        ]);
        (outline.FillColor, outline.LineColor, outline.LineWidth) = (Colors.Black.WithAlpha(0.04), Colors.Gray, 1);
        addProbes();
        foreach ((int i, LundPoint gluon) in result.Gluons.Index().Where(gluon => gluon.Item.Leaf == leaf))
        {
            plot.Add.Marker(gluon.Eta, gluon.LnKt, MarkerShape.FilledCircle, 10, Colors.Black);
            var label = plot.Add.Text(Invariant($"g{i + 1}"), gluon.Eta, gluon.LnKt);
            (label.LabelFontSize, label.LabelFontColor, label.LabelAlignment, label.OffsetY) = (
                15,
                Colors.Black,
                Alignment.LowerCenter,
                -5
            );
        }

        plot.Title(leaf == 0 ? "primary plane" : Invariant($"leaf of g{leaf}"), 15);
        Frame(plot, leaf == 0 ? "ln kₜ/Q" : "", labelled, 42);
        plot.Axes.SetLimits(low - 1, high + 1, lowest, 1);
        return (low - 1, high + 1);
    }

    private static void AddProbes(Plot plot, FixedOrderResult result, int leaf, string[] jets)
    {
        if (result.Recoil.Where(sample => sample.Leaf == leaf).ToArray() is { Length: > 0 } contour)
        {
            plot.AddCurve(
                [.. contour.Select(sample => sample.Eta)],
                [.. contour.Select(sample => sample.LnKt)],
                Colors.DimGray,
                Dash.Solid
            );
        }

        foreach (
            var group in result
                .Composition.Where(sample => sample.Leaf == leaf)
                .GroupBy(sample => (sample.Jet, Wrong: !sample.Agrees && !sample.NearBoundary))
        )
        {
            SeriesStyle style = PlotStyle.Series(Array.IndexOf(jets, group.Key.Jet));
            (double[] xs, double[] ys) = (
                [.. group.Select(sample => sample.Eta)],
                [.. group.Select(sample => sample.LnKt)]
            );
            plot.Add.Markers(xs, ys, style.Marker, 5, style.Colour);
            if (group.Key.Wrong)
            {
                plot.Add.Markers(xs, ys, MarkerShape.Eks, 5, Colors.Black);
            }
        }
    }

    private static void DrawChanges(
        Plot plot,
        FixedOrderResult result,
        int leaf,
        (double Low, double High) range,
        Func<RecoilSample, double[]> changes,
        string label,
        bool labelled
    )
    {
        RecoilSample[] samples = [.. result.Recoil.Where(sample => sample.Leaf == leaf)];
        foreach ((int i, LundPoint gluon) in result.Gluons.Index().Where(_ => samples.Length > 0))
        {
            if (gluon.Leaf == leaf || i + 1 == leaf)
            {
                double eta = gluon.Leaf == leaf ? gluon.Eta : Math.Abs(gluon.Eta);
                plot
                    .Add.HorizontalSpan(
                        eta - Commensurate(result.Summary),
                        eta + Commensurate(result.Summary),
                        PlotStyle.Series(i).Colour.WithAlpha(0.12)
                    )
                    .LineWidth = 0;
            }

            plot.AddCurve(
                [.. samples.Select(sample => sample.Eta)],
                [.. samples.Select(sample => changes(sample)[i])],
                PlotStyle.Series(i).Colour,
                PlotStyle.Series(i).Dash
            );
        }

        Frame(plot, leaf == 0 ? label : "", labelled, 8);
        plot.Axes.SetLimits(range.Low, range.High, -0.9, 0.9);
    }

    private static void Frame(Plot plot, string label, bool labelled, float top)
    {
        plot.YLabel(label);
        plot.XLabel(labelled ? "η of the probe" : "");
        plot.Layout.Fixed(new PixelPadding(label == "" ? 48 : 84, 10, labelled ? 54 : 26, top));
    }

    private static IEnumerable<LegendItem> RecoilKey(FixedOrderResult result) =>
        [
            Curve.Key("probe contour", Colors.DimGray, Dash.Solid),
            .. result.Gluons.Select(
                (_, i) =>
                    Curve.Key(
                        Invariant($"g{i + 1}, worst azimuth"),
                        PlotStyle.Series(i).Colour,
                        PlotStyle.Series(i).Dash
                    )
            ),
            new LegendItem { LabelText = "commensurate rapidity", FillColor = Colors.Black.WithAlpha(0.12) },
        ];

    private static IEnumerable<LegendItem> CompositionKey(string[] jets) =>
        [
            .. jets.Select((jet, i) => PlotStyle.MarkerKey($"J = {jet}", PlotStyle.Series(i))),
            PlotStyle.MarkerKey("not Cambridge", new SeriesStyle(Colors.Black, MarkerShape.Eks, Dash.Solid)),
        ];
}
