namespace JetRecoil.Reports;

/// <summary>One observable's distribution in two runs, with their ratio and pulls, and a panel for each pair of series.</summary>
internal static class ComparedHistogramFigure
{
    private const int MostPanes = 9;

    public static Figure Draw(RunComparison both, ComparedHistogram[] strips)
    {
        static (string, string) ShowersOf(ComparedHistogram pair) => (pair.OfA.Shower, pair.OfB.Shower);
        static IComparable SettingOf(ComparedHistogram pair) => ComparisonFigures.Setting(pair.OfA, pair.OfB);
        string observable = strips[0].Observable;
        ComparedHistogram[] all = [.. strips.GroupBy(own => (own.OfA, own.OfB)).Select(own => own.Aggregate(Add))];
        IComparable[] settings = [.. all.Select(SettingOf).Distinct().Order()];
        int most = Math.Clamp(MostPanes / all.DistinctBy(ShowersOf).Count(), 1, Facets.MostSettings);
        ComparedHistogram[] shown = Array.FindAll(all, pair => Facets.Spread(settings, most).Contains(SettingOf(pair)));
        shown = [.. shown.GroupBy(ShowersOf).SelectMany(own => own.OrderBy(SettingOf))];

        // The edges that reach lowest decide whether the axis can be logarithmic.
        RunResults run = ComparisonFigures.Outline(both.A);
        OwnBin[] lowest = shown.SelectMany(pair => (OwnBin[][])[OfA(pair), OfB(pair)]).MinBy(bins => bins[0].Low)!;
        var view = HistogramView.Of(run, observable, Edges(lowest));
        Label unscaled = $"dΣ/d{(view.UnderCut ? " ln " : "")}{Notation.Operand(observable, run.Spec)} [arb. units]";
        view = HistogramView.IsWeighted(run.Spec, observable) ? view with { YLabel = unscaled } : view;

        bool byLambda = all.DistinctBy(pair => (pair.OfA.Lambda, pair.OfB.Lambda)).Count() > 1;
        Label symbol = byLambda ? Notation.Lambda : Notation.AlphaS;
        Label Title(ComparedHistogram pair)
        {
            (double? a, double? b) = byLambda ? (pair.OfA.Lambda, pair.OfB.Lambda) : (pair.OfA.AlphaS, pair.OfB.AlphaS);
            Label setting = Label.Join(" and ", $"${symbol} = {a ?? 0}$", Label.If(a != b, $"{b ?? 0}"));
            Label? chi2 = Label.If(pair.Ndf > 0, $"$χ^[2]/{"bins"} = {pair.Chi2:0.0}/{pair.Ndf}$");
            Label showers = ComparisonFigures.Showers(pair.OfA, pair.OfB);
            return Label.Join(", ", showers, Label.If(settings.Length > 1, setting), chi2);
        }

        var overlay = new Overlay(
            view,
            [.. shown.Select(pair => new Pane(Title(pair), Traces(view, pair)))],
            $"Ratios are B/A. {Pulls.Note(shown.SelectMany(pair => pair.Bins).Select(bin => bin.Pull))}",
            Label.If(shown.Any(pair => pair.Bins is []), $"Ratios and pulls need bins in common."),
            Label.If(!shown.SelectMany(OfA).Any(bin => bin.Weight.Value > 0), $"Run A has no entry in its bins."),
            Label.If(!shown.SelectMany(OfB).Any(bin => bin.Weight.Value > 0), $"Run B has no entry in its bins."),
            Label.If(strips[0].EtaLow is not null, $"Summed over the strips of $η$ that both runs have."),
            Facets.Note(settings.Length, most, symbol)
        );
        Label[] heading = ComparisonFigures.Heading(both, [.. all.Select(pair => (observable, pair.OfA, pair.OfB))]);
        return overlay.Draw(Notation.Title(observable, run.Spec), heading);
    }

    private static OwnBin[] OfA(ComparedHistogram pair) => pair.OwnA ?? Common(pair, bin => bin.A);

    private static OwnBin[] OfB(ComparedHistogram pair) => pair.OwnB ?? Common(pair, bin => bin.B);

    private static OwnBin[] Common(ComparedHistogram pair, Func<ComparedBin, Estimate> weight) =>
        [.. pair.Bins.Select(bin => new OwnBin(bin.Low, bin.High, weight(bin)))];

    private static double[] Edges(OwnBin[] bins) => [.. bins.Select(bin => bin.Low), bins[^1].High];

    /// <summary>Adds up two strips of a Lund plane.</summary>
    private static ComparedHistogram Add(ComparedHistogram sum, ComparedHistogram strip)
    {
        static Estimate Plus(Estimate a, Estimate b) => new(a.Value + b.Value, double.Hypot(a.Error, b.Error));
        static OwnBin[]? AddOwn(OwnBin[]? own, OwnBin[]? others) =>
            own?.Zip(others ?? own, (a, b) => a with { Weight = Plus(a.Weight, b.Weight) }).ToArray();

        // If one strip has the entries for a pull, so has the sum.
        static ComparedBin AddBins(ComparedBin one, ComparedBin other)
        {
            (Estimate a, Estimate b) = (Plus(one.A, other.A), Plus(one.B, other.B));
            return one with { A = a, B = b, Pull = (one.Pull ?? other.Pull) is null ? null : TwoSamples.Pull(a, b) };
        }

        ComparedBin[] bins = [.. sum.Bins.Zip(strip.Bins, AddBins)];
        return sum with { Bins = bins, OwnA = AddOwn(sum.OwnA, strip.OwnA), OwnB = AddOwn(sum.OwnB, strip.OwnB) };
    }

    /// <summary>Each run on its own bins; and B against A on the common ones, if there are any.</summary>
    private static Trace[] Traces(HistogramView view, ComparedHistogram pair)
    {
        double lnCut = pair.OfA.Lambda / pair.OfA.AlphaS ?? 0;
        int jets = pair.EtaLow is null ? 1 : 2;
        Trace Of(int run, OwnBin[] bins) =>
            view.ToTrace($"{(run == 0 ? "A" : "B")}", run, Edges(bins), lnCut, jets, i => bins[i].Weight);
        if (pair.Bins is [])
        {
            return [Of(0, OfA(pair)), Of(1, OfB(pair))];
        }

        Estimate[] baseline = Of(0, Common(pair, bin => bin.A)).Y;
        double[] pulls = [.. pair.Bins.Take(baseline.Length).Select(bin => bin.Pull ?? double.NaN)];
        Trace ratio = Of(1, Common(pair, bin => bin.B)) with { Baseline = baseline, Pulls = pulls };
        return [Of(0, OfA(pair)), Of(1, OfB(pair)), ratio];
    }
}
