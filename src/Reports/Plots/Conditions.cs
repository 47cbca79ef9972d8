namespace JetRecoil.Reports;

/// <summary>The settings that a figure's data were made with, as the line under its title.</summary>
internal static class Conditions
{
    /// <summary>For a figure of these observables, at all couplings of the run or at one.</summary>
    public static Label Of(RunResults results, IEnumerable<string> observables, double? alphaS = null) =>
        Line(Parts(results, [.. observables], alphaS));

    /// <summary>The probes of a fixed-order test have no coupling, colour or cutoff.</summary>
    public static Label AtFixedOrder(RunSpec spec, string baseEvent) =>
        Line([Notation.Of(spec.Process), $"fixed order", $"base event {SpecProblem.Printable(baseEvent, 24)}"]);

    public static Label Spin(RunSpec spec) => $"{(spec.Spin is true ? "with" : "no")} spin correlations";

    public static Label Line(IEnumerable<Label> parts) => Label.Join(", ", parts.Select(part => part.Unbroken()));

    public static IEnumerable<Label> Parts(RunResults results, string[] observables, double? alphaS = null)
    {
        RunSpec spec = results.Spec;
        yield return Notation.Of(spec.Process);
        yield return $"{spec.Colour.ToName()} colour";
        if (spec.Matching is not null)
        {
            yield return $"NLO-matched";
        }

        if (spec.Spin is true || observables.Any(SpinAngle.IsNamed))
        {
            yield return Spin(spec);
        }

        foreach (
            Label part in spec.Energy is null ? OfTests(results, observables) : Physical(spec, observables, alphaS)
        )
        {
            yield return part;
        }

        if (!results.Complete)
        {
            yield return $"partial results";
        }
    }

    private static IEnumerable<Label> Physical(RunSpec spec, string[] observables, double? alphaS)
    {
        yield return $"$Q$ = {spec.Energy!.Value} GeV";
        yield return Values($"$α_[s](Q)$", alphaS is { } one ? [one] : spec.AlphaS!);
        yield return $"cutoff $k_[t]$ = {spec.Cutoff!.Value} GeV";
        if (observables.Contains(Multiplicity.SpecName))
        {
            yield return $"$y$_[cut] = {spec.YCut!.Value}";
        }

        yield return $"parton level";
    }

    private static IEnumerable<Label> OfTests(RunResults results, string[] observables)
    {
        RunSpec spec = results.Spec;
        bool ratios = observables.Any(name => name != Multiplicity.SpecName);
        if (ratios)
        {
            yield return Values($"$λ = α_[s]L$", spec.Lambda!);
            yield return Values(Notation.AlphaS, spec.AlphaS!);
        }

        if (observables.Contains(Multiplicity.SpecName))
        {
            Label own = Line(
                [$"$α_[s]L^[2]$ = {spec.Multiplicity!.Xi}", Values(Notation.AlphaS, spec.Multiplicity.AlphaS)]
            );
            yield return ratios ? (Label)$"for {Notation.Symbol(Multiplicity.SpecName)}: {own}" : own;
        }

        if (CanBePlanned(results) && Depths(results, observables) is [_, ..] depths)
        {
            yield return depths.Max() == depths.Min()
                ? (Label)$"cutoff at $L$ − {depths[0]}"
                : (Label)$"cutoffs at $L$ − {depths.Min()} to $L$ − {depths.Max()}";
        }
    }

    /// <summary>A folder in a comparison may come from a release that has more showers or observables.</summary>
    private static bool CanBePlanned(RunResults results) =>
        !results.Spec.Showers.Except(results.Catalogue.Showers.Select(shower => shower.Name)).Any()
        && !results.Spec.Observables!.Except(results.Catalogue.KnownObservables.Select(known => known.Name)).Any();

    /// <summary>By how many e-folds under the cut each class of observables ends its showers.</summary>
    private static double[] Depths(RunResults results, string[] observables) =>
        [
            .. from point in new RunPlan(results.Spec, results.Catalogue).Points.OfType<ShowerPoint>()
            where point.Class.Observables.Any(observable => observables.Contains(observable.Name))
            let scan = (ScanClass)point.Class
            select Math.Round(scan.LnCut(point.AlphaS) - scan.LnCutoff(point.AlphaS), 1),
        ];

    private static Label Values(Label name, double[] values) =>
        values is [var only]
            ? (Label)$"{name} = {only}"
            : (Label)$"{name} = {values.MinBy(Math.Abs)} to {values.MaxBy(Math.Abs)}";
}
