using ScottPlot;
using SkiaSharp;

namespace JetRecoil.Reports;

/// <summary>The fixed-order figures: one column for the primary Lund plane, and one for each other leaf that the probe reaches.</summary>
internal sealed class FixedOrderFigure
{
    private const int ChangeHeight = 84;
    private const float ProbeSize = 4.5f;

    private static readonly Axis LnKtChange = new(-0.9, 0.9, $"ln $k_[t]/k̃_[t]$");
    private static readonly Axis EtaChange = new(-0.9, 0.9, $"$η − η̃$");
    private static readonly SeriesStyle Contour = PlotStyle.Guide with { Colour = Colors.Black, LineWidth = 1.2f };
    private static readonly SeriesStyle Wrong = new(Colors.Black, MarkerShape.Eks, Dash.None);

    private readonly FixedOrderResult result;
    private readonly Axis lnKt;

    /// <summary>The commonest first.</summary>
    private readonly string[] jets;

    private FixedOrderFigure(FixedOrderResult result)
    {
        this.result = result;
        jets =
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
        lnKt = new Axis(lowest, 1, Notation.LnKt);
    }

    private bool OfRecoil => result.Summary.Test == FixedOrderTest.Recoil;

    private double Commensurate => RecoilScan.Commensurate / (result.Summary.Falloff ?? 1);

    public static Figure Draw(RunSpec spec, FixedOrderResult result) => new FixedOrderFigure(result).Draw(spec);

    private static Label Gluon(int number) => $"$g_[{number}]$";

    private static Label Outcome(FixedOrderSummary summary)
    {
        const string Changes = "A tilde marks a gluon's value before the probe. Changes are at the worst azimuth";
        return summary switch
        {
            { Reason: { } reason } => $"{reason}",
            { Agreement: { } share } => $"{100 * share:0.0}% of the probes agree with Cambridge clustering.",
            _ => (Label)$"{Changes}; the largest away from the gluon is {summary.LargestChange ?? 0:0.000}.",
        };
    }

    /// <summary>Without those that another's marker would touch, since only markers that stand apart show their shape.</summary>
    private static IEnumerable<(double X, double Y)> Apart(Panel panel, IEnumerable<CompositionSample> probes)
    {
        List<SKPoint> taken = [];
        foreach (CompositionSample probe in probes)
        {
            SKPoint place = panel.Place(probe.Eta, probe.LnKt);
            if (taken.TrueForAll(other => SKPoint.Distance(other, place) > ProbeSize + 1.5f))
            {
                taken.Add(place);
                yield return (probe.Eta, probe.LnKt);
            }
        }
    }

    private Figure Draw(RunSpec spec)
    {
        FixedOrderSummary summary = result.Summary;
        int[] leaves =
        [
            .. result
                .Recoil.Select(sample => sample.Leaf)
                .Concat(result.Composition.Select(sample => sample.Leaf))
                .Append(0)
                .Distinct()
                .Order(),
        ];
        var figure = new Figure(leaves.Length <= 2 ? Figure.Column : Figure.Page);
        figure.AddHeading(
            $"{(OfRecoil ? "Recoil" : "Recoiling jets")} of {summary.Shower}: {summary.Verdict.ToName()}",
            Conditions.AtFixedOrder(spec, summary.BaseEvent)
        );
        figure.AddGrid([.. leaves.Select(leaf => TowerOf(leaf, leaves.Length <= 2 ? 190 : 280))], leaves.Length);
        figure.AddKey(OfRecoil ? RecoilKey() : CompositionKey());
        figure.AddText(Outcome(summary));
        return figure;
    }

    /// <summary>A gluon's leaf hangs from its own Lund point, and reaches down to the right, where emissions are hard.</summary>
    private Tower TowerOf(int leaf, int height)
    {
        double lowest = lnKt.Low;
        (double apexEta, double apex) =
            leaf == 0 ? (0, 0) : (Math.Abs(result.Gluons[leaf - 1].Eta), result.Gluons[leaf - 1].LnKt);
        (double low, double high) = (leaf == 0 ? lowest : apexEta, apexEta + apex - lowest);
        var plane = new Storey(
            lnKt,
            height,
            panel => AddLeaf(panel, leaf, [(low, lowest), (apexEta, apex), (high, lowest)])
        );
        return new Tower(
            leaf == 0 ? $"primary plane" : (Label)$"leaf of {Gluon(leaf)}",
            new Axis(low - 1, high + 1, $"probe's $η$"),
            OfRecoil
                ?
                [
                    plane,
                    new(LnKtChange, ChangeHeight, panel => AddChanges(panel, leaf, sample => sample.DeltaLnKt)),
                    new(EtaChange, ChangeHeight, panel => AddChanges(panel, leaf, sample => sample.DeltaEta)),
                ]
                : [plane]
        )
        {
            Breadth = leaf == 0 ? 2 : 1,
        };
    }

    private void AddLeaf(Panel panel, int leaf, (double X, double Y)[] outline)
    {
        panel.AddArea(outline, Colors.Black.WithAlpha(0.04));
        panel.AddCurve(outline, PlotStyle.Guide);
        panel.AddCurve(
            result.Recoil.Where(sample => sample.Leaf == leaf).Select(sample => (sample.Eta, sample.LnKt)),
            Contour
        );
        CompositionSample[] probes = [.. result.Composition.Where(sample => sample.Leaf == leaf)];
        foreach (IGrouping<string, CompositionSample> jet in probes.GroupBy(sample => sample.Jet))
        {
            panel.AddMarkers(Apart(panel, jet), JetStyle(jet.Key), ProbeSize);
        }

        panel.AddMarkers(
            Apart(panel, probes.Where(sample => !sample.Agrees && !sample.NearBoundary)),
            Wrong,
            ProbeSize
        );
        foreach ((int i, LundPoint gluon) in result.Gluons.Index().Where(gluon => gluon.Item.Leaf == leaf))
        {
            panel.AddMarkers([(gluon.Eta, gluon.LnKt)], Wrong with { Marker = MarkerShape.FilledCircle });
            panel.Write(Gluon(i + 1), gluon.Eta, gluon.LnKt, raise: 15);
        }
    }

    private void AddChanges(Panel panel, int leaf, Func<RecoilSample, double[]> changes)
    {
        RecoilSample[] samples = [.. result.Recoil.Where(sample => sample.Leaf == leaf)];
        foreach ((int i, LundPoint gluon) in result.Gluons.Index())
        {
            if (gluon.Leaf == leaf || i + 1 == leaf)
            {
                double eta = gluon.Leaf == leaf ? gluon.Eta : Math.Abs(gluon.Eta);
                panel.AddBox(eta - Commensurate, eta + Commensurate, panel.Y.Low, panel.Y.High, PlotStyle.Shade);
            }

            var line = new Trace(
                Gluon(i + 1),
                i,
                [.. samples.Select(sample => sample.Eta)],
                [.. samples.Select(sample => new Estimate(changes(sample)[i], 0))]
            );
            line.AddLine(panel, line.Y, result.Gluons.Length);
        }
    }

    private SeriesStyle JetStyle(string jet) => PlotStyle.Series(Array.IndexOf(jets, jet)) with { Dash = Dash.None };

    private IEnumerable<KeyItem> RecoilKey() =>
        [
            .. result.Gluons.Select((_, i) => new KeyItem(Gluon(i + 1), PlotStyle.Series(i))),
            new($"probe's contour", Contour),
            KeyItem.Patch($"$|η_[{"probe"}] − η_[g]| < {Commensurate:0.#}$", PlotStyle.Shade),
        ];

    private IEnumerable<KeyItem> CompositionKey() =>
        [
            .. jets.Select(jet => new KeyItem(
                $"$J$ = {{{Label.Join(", ", jet.Split('+').Select(Notation.Parton))}}}",
                JetStyle(jet)
            )),
            new($"not Cambridge's", Wrong),
        ];
}
