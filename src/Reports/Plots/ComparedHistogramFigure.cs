namespace JetRecoil.Reports;

/// <summary>One observable's distribution in two runs, with their ratio and pulls, and a panel for each pair of series.</summary>
internal static class ComparedHistogramFigure
{
    private const int MostPanes = 9;

    public static Figure Draw(RunComparison both, ComparedHistogram[] strips)
    {
        string observable = strips[0].Observable;
        RunResults run = ComparisonFigures.Outline(both.A);
        ComparedHistogram[] all = [.. strips.GroupBy(strip => (strip.OfA, strip.OfB)).Select(Sum)];
        var settings = all.Select(SettingOf).Distinct().Order().ToList();
        bool byLambda = all.DistinctBy(pair => (pair.OfA.Lambda, pair.OfB.Lambda)).Count() > 1;
        int most = Math.Clamp(MostPanes / all.DistinctBy(ShowersOf).Count(), 1, Facets.MostSettings);
        double[] places = [.. Enumerable.Range(0, settings.Count).Select(place => (double)place)];
        double[] chosen = Facets.Spread(places, most);
        ComparedHistogram[] shown =
        [
            .. all.Where(pair => chosen.Contains(settings.IndexOf(SettingOf(pair))))
                .GroupBy(ShowersOf)
                .SelectMany(own => own.OrderBy(SettingOf)),
        ];

        // The edges that reach lowest decide whether the axis can be logarithmic.
        OwnBin[] lowest = shown.SelectMany(pair => (OwnBin[][])[OfA(pair), OfB(pair)]).MinBy(bins => bins[0].Low)!;
        var view = HistogramView.Of(run, Layout(run.Spec, shown[0], lowest));
        bool weighted = run.Spec.Kind != RunKind.Distributions && observable != Multiplicity.SpecName;
        string log = Observables.IsAngle(observable) ? "" : " ln ";
        Label[] note = [$"Summed over the strips of $η$ that both runs have."];
        Label pulls = Pulls.Note(shown.SelectMany(pair => pair.Bins).Select(bin => bin.Pull));
        Label[] Setting(ComparedHistogram pair) =>
            settings.Count == 1 ? []
            : byLambda ? [Value(Notation.Lambda, pair.OfA.Lambda, pair.OfB.Lambda)]
            : [Value(Notation.AlphaS, pair.OfA.AlphaS, pair.OfB.AlphaS)];
        Overlay overlay = view.ToOverlay([.. shown.Select(pair => ToPane(run.Spec, view, pair, Setting(pair)))]);
        return (
            overlay with
            {
                YLabel = weighted ? $"dΣ/d{log}{Notation.Operand(observable)} [arb. units]" : overlay.YLabel,
                RatioNote = shown.Any(pair => pair.Bins is not []) ? (Label)$"Ratios are B/A. {pulls}" : null,
                Notes =
                [
                    .. shown.Any(pair => pair.Bins is []) ? [$"Ratios and pulls need bins in common."] : (Label[])[],
                    .. Empty("A", shown.SelectMany(OfA)),
                    .. Empty("B", shown.SelectMany(OfB)),
                    .. strips[0].EtaLow is null ? [] : note,
                    .. Facets.Note(places, byLambda ? Notation.Lambda : Notation.AlphaS, most),
                ],
            }
        ).Draw(
            Notation.Title(observable),
            ComparisonFigures.Heading(both, [.. all.Select(pair => (observable, pair.OfA, pair.OfB))])
        );
    }

    private static Label[] Empty(string run, IEnumerable<OwnBin> bins) =>
        bins.Any(bin => bin.Weight.Value > 0) ? [] : [$"Run {run} has no entry in its bins."];

    private static (double, double, double, double) SettingOf(ComparedHistogram pair) =>
        ComparisonFigures.Setting(pair.OfA, pair.OfB);

    private static (string, string) ShowersOf(ComparedHistogram pair) => (pair.OfA.Shower, pair.OfB.Shower);

    private static Label Value(Label symbol, double? a, double? b) =>
        a == b ? (Label)$"${symbol} = {a ?? 0}$" : (Label)$"${symbol} = {a ?? 0}$ and {b ?? 0}";

    private static OwnBin[] OfA(ComparedHistogram pair) => pair.OwnA ?? Common(pair, bin => bin.A);

    private static OwnBin[] OfB(ComparedHistogram pair) => pair.OwnB ?? Common(pair, bin => bin.B);

    private static OwnBin[] Common(ComparedHistogram pair, Func<ComparedBin, Estimate> weight) =>
        [.. pair.Bins.Select(bin => new OwnBin(bin.Low, bin.High, weight(bin)))];

    /// <summary>The strips of a Lund plane, added up.</summary>
    private static ComparedHistogram Sum(IEnumerable<ComparedHistogram> strips)
    {
        static Estimate Add(Estimate a, Estimate b) => new(a.Value + b.Value, double.Hypot(a.Error, b.Error));
        static OwnBin[]? AddOwn(OwnBin[]? own, OwnBin[]? others) =>
            own?.Zip(others ?? own, (a, b) => a with { Weight = Add(a.Weight, b.Weight) }).ToArray();

        // If one strip has the entries for a pull, so has the sum.
        static ComparedBin AddBins(ComparedBin one, ComparedBin other)
        {
            (Estimate a, Estimate b) = (Add(one.A, other.A), Add(one.B, other.B));
            return one with { A = a, B = b, Pull = (one.Pull ?? other.Pull) is null ? null : TwoSamples.Pull(a, b) };
        }

        return strips.Aggregate(
            (sum, strip) =>
                sum with
                {
                    Bins = [.. sum.Bins.Zip(strip.Bins, AddBins)],
                    OwnA = AddOwn(sum.OwnA, strip.OwnA),
                    OwnB = AddOwn(sum.OwnB, strip.OwnB),
                }
        );
    }

    private static HistogramLayout Layout(RunSpec spec, ComparedHistogram pair, OwnBin[] bins)
    {
        bool cut =
            spec.Kind != RunKind.Distributions
            && pair.Observable != Multiplicity.SpecName
            && !Observables.IsAngle(pair.Observable);
        double[] edges = [.. bins.Select(bin => bin.Low), bins[^1].High];
        return new(
            pair.OfA.Shower,
            pair.Observable,
            pair.OfA.AlphaS!.Value,
            cut ? AxisKind.LnValue : AxisKind.Value,
            edges
        )
        {
            Lambda = pair.OfA.Lambda,
            EtaStrip = pair.EtaLow is { } low ? (low, pair.EtaHigh!.Value) : null,
        };
    }

    private static Pane ToPane(RunSpec spec, HistogramView view, ComparedHistogram pair, Label[] setting)
    {
        Trace ToTrace(Label name, int series, OwnBin[] bins)
        {
            double[] edges = view.Edges(Layout(spec, pair, bins));
            double jets = pair.EtaLow is null ? 1 : 2;
            Estimate Density(OwnBin bin, double width) =>
                new(bin.Weight.Value / (jets * width), bin.Weight.Error / (jets * width));
            return new Trace(
                name,
                series,
                edges,
                [.. bins.Zip(edges.Zip(edges.Skip(1), (low, high) => high - low), Density)]
            );
        }

        List<Trace> traces = [ToTrace($"A", 0, OfA(pair)), ToTrace($"B", 1, OfB(pair))];
        if (pair.Bins is not [])
        {
            Trace ratio = ToTrace($"B", 1, Common(pair, bin => bin.B));
            traces.Add(
                ratio with
                {
                    Baseline = ToTrace($"A", 0, Common(pair, bin => bin.A)).Y,
                    Pulls = [.. pair.Bins.Take(ratio.Y.Length).Select(bin => bin.Pull ?? double.NaN)],
                    OnlyCompared = true,
                }
            );
        }

        Label[] chi2 = [$"$χ^[2]/{"bins"} = {pair.Chi2:0.0}/{pair.Ndf}$"];
        return new Pane(
            Label.Join(", ", [ComparisonFigures.Showers(pair.OfA, pair.OfB), .. setting, .. pair.Ndf > 0 ? chi2 : []]),
            [.. traces]
        );
    }
}
