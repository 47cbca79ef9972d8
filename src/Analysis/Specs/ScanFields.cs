namespace JetRecoil.Analysis;

/// <summary>Reads and checks the fields of <c>kind: scan</c>.</summary>
internal static class ScanFields
{
    public static readonly Allowed Coupling = Allowed.Positive(0.5);

    private static readonly double[] PaperCouplings = [0.0224, 0.0168, 0.0112, 0.0084, 0.0056];
    private static readonly MultiplicitySpec PaperMultiplicity = new(5, [0.003125, 0.002, 0.00128, 0.00078125, 0.0005]);

    public static RunSpec Bind(SpecSection root, RunSpec spec, Catalogue catalogue)
    {
        string[] known = [.. catalogue.AllObservables.Select(observable => observable.Name)];
        string[] applicable = [.. known.Where(name => name != Slice.SpecName || spec.Colour == ColourScheme.Leading)];
        string[] observables = root.Names("observables", known) ?? applicable;
        if (observables.Except(applicable).Any())
        {
            root.Report(
                "observables",
                "the reference for 'slice' holds at leading colour only. Leave it out, or set colour: leading."
            );
        }

        SpecSection window = root.Section("window", "above", "below"),
            counting = root.Section("multiplicity", "xi", "alphaS", "precision");
        if (observables is [Multiplicity.SpecName] && root.Has("alphaS") && !counting.Has("alphaS"))
        {
            root.Report("alphaS", "would not be used: the multiplicity takes its couplings from multiplicity.alphaS.");
        }

        var multiplicity = new MultiplicitySpec(
            counting.Real("xi", Allowed.Positive(50)) ?? PaperMultiplicity.Xi,
            counting.Reals("alphaS", SpecLimits.Couplings, Coupling) ?? PaperMultiplicity.AlphaS,
            counting.Real("precision", Allowed.Between(1e-5, 100))
        );
        var slice = new SliceSpec(
            root.Section("slice", "collinearCut").Real("collinearCut", Allowed.Between(2, 16))
                ?? new SliceSpec().CollinearCut
        );
        var defaults = new WindowSpec();
        spec = spec with
        {
            Observables = observables,
            Multiplicity = observables.Contains(Multiplicity.SpecName) ? multiplicity : null,
            Slice = observables.Contains(Slice.SpecName) ? slice : null,
            AlphaS = root.Reals("alphaS", SpecLimits.Couplings, Coupling) ?? PaperCouplings,
            Lambda = root.Real("lambda", new Allowed(x => x < 0, "negative (λ = α_s L, and the cut e^L lies under 1)"))
                ?? -0.42,
            Window = new WindowSpec(
                window.Real("above", Allowed.Positive(SpecLimits.Window)) ?? defaults.Above,
                window.Real("below", Allowed.Between(1, SpecLimits.Window)) ?? defaults.Below
            ),
        };
        if (root.IsSound)
        {
            CheckReach(root, spec, catalogue);
        }

        StatisticsFields.CheckFitIsPossible(root, spec, catalogue);
        return spec;
    }

    private static void CheckReach(SpecSection root, RunSpec spec, Catalogue catalogue)
    {
        const double LambdaAtPole = -1 / (2 * QcdConstants.Beta0);
        if (spec.Lambda <= LambdaAtPole)
        {
            root.Report(
                "lambda",
                Invariant($"{spec.Lambda} lies beyond the Landau pole, at λ = {LambdaAtPole:0.0000}.")
            );
            return;
        }

        foreach (PointClass points in ScanClasses.Of(spec, catalogue))
        {
            if (
                points
                    .Couplings.Select(alphaS => Obstacle(spec, points, alphaS))
                    .FirstOrDefault(obstacle => obstacle is not null) is
                { } message
            )
            {
                root.Report(
                    points.CouplingField == "alphaS" && !root.Has("alphaS") && root.Has("lambda")
                        ? "lambda"
                        : points.CouplingField,
                    message
                );
                return;
            }
        }
    }

    private static string? Obstacle(RunSpec spec, PointClass points, double alphaS)
    {
        double lnCut = points.LnCut(alphaS),
            lowest = points.LnCutoff(alphaS);
        var coupling = new RunningCoupling(alphaS, spec.Colour);

        // λ/α_s at exactly the limit may round to just beyond it.
        if (-lnCut is < 1 or > SpecLimits.Logarithm + 1e-9)
        {
            return Invariant(
                $"at α_s = {alphaS}, |L| = {-lnCut:G5}; it must be from 1 to {SpecLimits.Logarithm}. {points.LogarithmAdvice}"
            );
        }

        if (!coupling.IsUsableAt(lowest))
        {
            return Invariant(
                    $"at α_s = {alphaS} the Landau pole (ln k_t = {coupling.LnLandauPole:0.0}) is inside or too near the window, "
                ) + Invariant($"which goes down to ln k_t = {lowest:0.0}. Lower alphaS, |lambda| or window.below.");
        }

        return points.ExpectedPartons(alphaS) is > SpecLimits.Partons and double partons
            ? Invariant(
                $"at α_s = {alphaS} an event for {points.Observables[0].Name} would hold about {partons:G2} partons; the limit is {SpecLimits.Partons}."
            )
            : null;
    }
}
