namespace JetRecoil.Runs;

/// <summary>Reads and checks the fields of <c>kind: scan</c>.</summary>
internal static class ScanFields
{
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
            counting.Reals("alphaS", Bounds.Couplings, Bounds.Coupling) ?? PaperMultiplicity.AlphaS,
            counting.Real("precision", Allowed.Between(1e-5, 100))
        );
        var slice = new SliceSpec(
            root.Section("slice", "collinearCut").Real("collinearCut", Allowed.Between(2, 16))
                ?? new SliceSpec().CollinearCut
        );
        var defaults = new WindowSpec();
        return spec with
        {
            Observables = observables,
            Multiplicity = observables.Contains(Multiplicity.SpecName) ? multiplicity : null,
            Slice = observables.Contains(Slice.SpecName) ? slice : null,
            AlphaS = root.Reals("alphaS", Bounds.Couplings, Bounds.Coupling) ?? PaperCouplings,
            Lambda = root.Real("lambda", Bounds.Lambda) ?? -0.42,
            Window = new WindowSpec(
                window.Real("above", Allowed.Positive(Bounds.Window)) ?? defaults.Above,
                window.Real("below", Allowed.Between(1, Bounds.Window)) ?? defaults.Below
            ),
        };
    }
}
