namespace JetRecoil.Reports;

/// <summary>The fixed-order test of spin: a₂/a₀ over z₁ and z₂ beside A × B, with a panel for each pair of splittings.</summary>
internal static class SpinFigure
{
    private const int CurvePoints = 60;

    public static Figure Draw(RunSpec spec, FixedOrderResult result)
    {
        FixedOrderSummary summary = result.Summary;
        SpinSample[] samples = result.Spin!;
        double[] shares = [.. samples.Select(sample => sample.Z1).Distinct().Order()];
        var figure = new Figure(Figure.Page);
        figure.AddHeading(
            $"Spin correlations of {summary.Shower}: {summary.Verdict.ToName()}",
            Conditions.Line([$"fixed order", $"base event {summary.BaseEvent}", Conditions.Spin(spec)])
        );
        if (samples is not [])
        {
            figure.AddGrid(
                [.. samples.GroupBy(at => (at.First, at.Second)).Select(channel => TowerOf([.. channel], shares))],
                columns: 2
            );
        }

        figure.AddKey(shares.Select((z1, i) => new KeyItem($"$z_[1]$ = {z1}", PlotStyle.Series(i))));
        figure.AddText($"Markers are the shower's, and lines are $A(z_[1]) B(z_[2])$. {Outcome(summary)}");
        return figure;
    }

    private static Label Outcome(FixedOrderSummary summary) =>
        summary switch
        {
            { Reason: { } reason } => $"{reason}",
            { Verdict: FixedOrderVerdict.Pass } => $"They agree within {SpinScan.Tolerance}.",
            _ => (Label)
                $"They differ by up to {summary.LargestDeviation ?? 0:0.0000}, where {SpinScan.Tolerance} is allowed.",
        };

    private static Tower TowerOf(SpinSample[] samples, double[] shares)
    {
        (string first, string second, _, _, _, _) = samples[0];
        double Deviation(SpinSample sample) => sample.Ratio - sample.Expected;
        void Fill(Panel panel, Func<SpinSample, double> value, bool withCurves)
        {
            panel.AddLevel(0);
            foreach ((int i, double z1) in shares.Index())
            {
                IEnumerable<double> along = Enumerable.Range(0, CurvePoints + 1).Select(k => (double)k / CurvePoints);
                if (withCurves)
                {
                    panel.AddCurve(
                        along.Select(z2 => (z2, SpinScan.Expected(first, second, z1, z2))),
                        PlotStyle.Series(i) with
                        {
                            LineWidth = 1.1f,
                        }
                    );
                }

                panel.AddMarkers(
                    samples.Where(at => at.Z1 == z1).Select(at => (at.Z2, value(at))),
                    PlotStyle.Series(i),
                    6
                );
            }
        }

        static Axis Over(IEnumerable<double> values, Label title) =>
            Axis.Around([.. values.Select(value => new Estimate(value, 0))], title);
        Axis ratios = Over([0, .. samples.SelectMany(at => (double[])[at.Ratio, at.Expected])], Notation.SpinRatio);
        Axis deviations = Over([-SpinScan.Tolerance, SpinScan.Tolerance, .. samples.Select(Deviation)], $"less $AB$");
        return new Tower(
            $"{Splitting(first)}, then {Splitting(second)}",
            new Axis(0, 1, $"$z_[2]$"),
            new Storey(ratios, 190, panel => Fill(panel, at => at.Ratio, withCurves: true)),
            new Storey(deviations, 80, panel => Fill(panel, Deviation, withCurves: false))
        );
    }

    private static Label Splitting(string daughters) =>
        daughters switch
        {
            "qg" => $"$q → qg$",
            "gg" => $"$g → gg$",
            _ => (Label)$"$g → qq̄$",
        };
}
