namespace JetRecoil.Reports;

/// <summary>The figures of two runs side by side.</summary>
internal static class ComparisonFigures
{
    /// <summary>Nothing is drawn until a figure's function is called.</summary>
    public static IEnumerable<(string Name, Func<Figure> Draw)> Of(RunComparison both) =>
        Figures.Sourced(Plain(both), both.A.Run, both.B.Run);

    /// <summary>What the runs have in common, and then a line for each with its name and its own settings.</summary>
    public static Label[] Heading(RunComparison both, (string Observable, Series OfA, Series OfB)[] shown)
    {
        string[] observables = [.. shown.Select(each => each.Observable).Distinct()];
        Label[] a = [.. Parts(both.A, observables, [.. shown.Select(each => each.OfA)])];
        Label[] b = [.. Parts(both.B, observables, [.. shown.Select(each => each.OfB)])];
        static string Text(Label part) => part.ToString();
        static IEnumerable<string> Texts(Label[] parts) => parts.Select(Text);
        static string NameOf(ComparedRun run) => SpecProblem.Printable(Accent.Compose(run.Name), 40);
        static Label Own(string letter, ComparedRun run, Label[] own, Label[] others) =>
            Conditions.Line([$"{letter}: {NameOf(run)}", .. own.ExceptBy(Texts(others), Text)]);
        return [Conditions.Line([.. a.IntersectBy(Texts(b), Text)]), Own("A", both.A, a, b), Own("B", both.B, b, a)];
    }

    /// <summary>A run without its events, which is all that labels need.</summary>
    public static RunResults Outline(ComparedRun run) => new(run.Run.Spec, [], CpuSeconds: 0, Complete: !run.Partial);

    public static Label Showers(Series a, Series b) =>
        a.Shower == b.Shower ? (Label)$"{a.Shower}" : (Label)$"A: {a.Shower}, B: {b.Shower}";

    /// <summary>Where a pair stands among those of its showers: by coupling and λ, from the least in size.</summary>
    public static IComparable Setting(Series a, Series b) =>
        (a.AlphaS ?? 0, -a.Lambda ?? 0, b.AlphaS ?? 0, -b.Lambda ?? 0);

    /// <summary>Of a run's couplings and λ, only those that have a counterpart are named.</summary>
    private static IEnumerable<Label> Parts(ComparedRun run, string[] observables, Series[] shown)
    {
        double[]? Compared(double[]? all, Func<Series, double?> setting) =>
            all?.Where(value => shown.Any(series => setting(series) == value)).ToArray() is [_, ..] some ? some : all;
        RunSpec spec = run.Run.Spec with
        {
            AlphaS = Compared(run.Run.Spec.AlphaS, series => series.AlphaS),
            Lambda = Compared(run.Run.Spec.Lambda, series => series.Lambda),
        };
        Label seeds = run.Seeds is { } merged
            ? (Label)$"{merged.Length} seeds from {Invariant($"{merged[0]}")}"
            : (Label)$"seed {Invariant($"{spec.Seed}")}";
        return Conditions.Parts(Outline(run) with { Spec = spec }, observables).Append(seeds);
    }

    private static IEnumerable<(string Name, Func<Figure> Draw)> Plain(RunComparison both)
    {
        // At the limit, δ is δ(0).
        bool scanned = both.A.Run.Spec.Kind == RunKind.Scan || both.B.Run.Spec.Kind == RunKind.Scan;
        foreach (IGrouping<Quantity, ComparedValue> values in both.Values.GroupBy(value => value.Quantity))
        {
            if (values.Key != Quantity.Delta || scanned)
            {
                string name = values.Key == Quantity.Mean ? "means" : values.Key.ToName();
                yield return (name, () => ComparedValuesFigure.Draw(both, [.. values]));
            }
        }

        foreach (IGrouping<string, ComparedHistogram> own in both.Histograms.GroupBy(histogram => histogram.Observable))
        {
            // The name comes from a user's file, and goes into a path.
            string name = $"histogram-{Uri.EscapeDataString(own.Key)}";
            yield return (name, () => ComparedHistogramFigure.Draw(both, [.. own]));
        }
    }
}
