namespace JetRecoil.Reports;

/// <summary>The settings that a figure's data were made with, as the line under its title.</summary>
internal static class Conditions
{
    /// <summary>For a figure of these observables, at all couplings of the run or at one.</summary>
    public static Label Of(RunResults results, IEnumerable<string> observables, double? alphaS = null) =>
        Line(Parts(results, [.. observables], alphaS));

    /// <summary>The probes of a fixed-order test have no coupling, colour or cutoff.</summary>
    public static Label AtFixedOrder(RunSpec spec, string baseEvent) =>
        Line(Notation.Of(spec.Process), $"fixed order", $"base event {SpecProblem.Printable(baseEvent, 24)}");

    public static Label Spin(RunSpec spec) => $"{(spec.Spin is true ? "with" : "no")} spin correlations";

    /// <summary>Null without incoming partons.</summary>
    public static Label? Legs(RunSpec spec) =>
        spec.Born is { } born ? (Label)$"{spec.Pdf!} densities, ${born.Flavour.ToName()}$ at $x$ = {born.X}"
        : spec.SqrtS is { } sqrtS ? Line($"{SpecProblem.Printable(spec.Pdf!, 40)} densities", $"$√[s]$ = {sqrtS} GeV")
        : null;

    /// <summary>It breaks only between its parts.</summary>
    public static Label Line(params Label[] parts) => Label.Join(", ", [.. parts.Select(part => (Label)$"${part}$")]);

    public static Label[] Parts(RunResults results, string[] observables, double? alphaS = null)
    {
        RunSpec spec = results.Spec;
        Label?[] parts =
        [
            Notation.Of(spec.Process),
            Legs(spec),
            $"{spec.Colour.ToName()} colour",
            Label.If(spec.Matching is MatchingScheme.Nlo, $"NLO-matched"),
            Label.If(spec.Matching is MatchingScheme.FourPartons, $"matched to four partons"),
            Label.If(spec.Spin is true || observables.Any(SpinAngle.IsNamed), Spin(spec)),
            .. spec.Energy is null ? OfTests(results, observables) : Physical(spec, observables, alphaS),
            Label.If(!results.Complete, $"partial results"),
        ];
        return [.. parts.OfType<Label>()];
    }

    private static Label?[] Physical(RunSpec spec, string[] observables, double? alphaS) =>
        [
            spec.Mass is var (least, most)
                ? $"$m_[X]$ = {least} to {most} GeV"
                : (Label)$"$Q$ = {spec.Energy!.Value} GeV",
            Values(
                spec.Mass is null ? $"$α_[s](Q)$" : (Label)$"$α_[s](M_[Z])$",
                alphaS is { } one ? [one] : spec.AlphaS!
            ),
            $"cutoff $k_[t]$ = {spec.Cutoff!.Value} GeV",
            observables.Contains(Multiplicity.SpecName) ? (Label)$"$y$_[cut] = {spec.YCut!.Value}" : null,
            spec.JetRadius is { } radius && (observables is [] || JetPt.All.Any(jet => observables.Contains(jet.Name)))
                ? (Label)$"anti-$k_[t]$ jets with $R$ = {radius}"
                : null,
            $"parton level",
        ];

    private static IEnumerable<Label?> OfTests(RunResults results, string[] observables)
    {
        RunSpec spec = results.Spec;
        bool ratios = observables.Any(name => name != Multiplicity.SpecName);
        if (ratios)
        {
            string[] others = [.. observables.Where(name => spec.PtX is null || name != SingletPt.SpecName)];
            double[] lambdas = spec.LambdasOf(others is [] ? observables : others);
            yield return Values($"$λ = α_[s]L$", lambdas);
            yield return Values(Notation.AlphaS, spec.AlphaS!);
            if (spec.LambdasOf(observables.Except(others)) is [_, ..] apart && !apart.SequenceEqual(lambdas))
            {
                yield return Values($"for {Notation.Symbol(SingletPt.SpecName)}: $λ$", apart);
            }
        }

        if (observables.Contains(Multiplicity.SpecName))
        {
            Label couplings = Values(Notation.AlphaS, spec.Multiplicity!.AlphaS);
            Label own = Line($"$α_[s]L^[2]$ = {spec.Multiplicity.Xi}", couplings);
            yield return ratios ? (Label)$"for {Notation.Symbol(Multiplicity.SpecName)}: {own}" : own;
        }

        if (CanBePlanned(results) && Depths(results, observables) is [_, ..] depths)
        {
            static Label At(double depth) => depth == 0 ? (Label)$"$L$" : $"$L$ − {depth}";
            yield return depths.Max() == depths.Min()
                ? (Label)$"cutoff at {At(depths[0])}"
                : (Label)$"cutoffs at {At(depths.Min())} to {At(depths.Max())}";
        }
    }

    /// <summary>A folder in a comparison may come from a release that has more showers or observables.</summary>
    private static bool CanBePlanned(RunResults results) =>
        !results.Spec.Showers.Except(results.Catalogue.Showers.Select(shower => shower.Name)).Any()
        && !results.Spec.Observables!.Except(results.Catalogue.KnownObservables.Select(known => known.Name)).Any();

    /// <summary>By how many e-folds under the cut each class of observables ends its showers.</summary>
    private static double[] Depths(RunResults results, string[] observables) =>
        [
            .. from point in RunPlan.Of(results.Spec, results.Catalogue).Points.OfType<ShowerPoint>()
            where point.Class.Observables.Any(observable => observables.Contains(observable.Name))
            let scan = (ScanClass)point.Class
            select Math.Round(scan.LnCut(point.AlphaS) - scan.LnCutoff(point.AlphaS), 1),
        ];

    private static Label Values(Label name, double[] values) =>
        values is [var only]
            ? (Label)$"{name} = {only}"
            : (Label)$"{name} = {values.MinBy(Math.Abs)} to {values.MaxBy(Math.Abs)}";
}
