namespace JetRecoil.Runs;

/// <summary>Reads and checks the fields of <c>kind: distributions</c>.</summary>
internal static class DistributionFields
{
    private const double ZMass = 91.2,
        AlphaSAtZ = 0.118,
        LargestEdge = 1e6;

    private static readonly Allowed GeV = Allowed.Between(1e-6, 1e30);

    public static RunSpec Bind(SpecSection root, RunSpec spec, Catalogue catalogue)
    {
        string[] usual =
        [
            .. catalogue
                .AllObservables.Concat(catalogue.Reaction.OnlyInDistributions)
                .Select(observable => observable.Name),
        ];
        string[] known =
        [
            .. usual,
            .. catalogue.OnRequest.Concat(catalogue.Reaction.OfSpin).Select(observable => observable.Name),
        ];
        string[] resolutions = [.. catalogue.Reaction.JetResolutions.Select(resolution => resolution.Name)];
        string[] Expand(string name) => name == DurhamResolution.Group ? resolutions : [name];
        string[] groups = resolutions is [] ? [] : [DurhamResolution.Group];
        string[]? named = root.Names("observables", [.. known, .. groups], catalogue.AdviceOnObservable);
        string[] observables = [.. (named ?? usual).SelectMany(Expand).Distinct()];
        bool isHiggs = spec is { SqrtS: not null, Process: BornProcess.Higgs };
        double energy = root.Real("energy", GeV) ?? (isHiggs ? ColliderFields.HiggsMass : ZMass),
            yCut = root.Real("yCut", Allowed.Positive(1)) ?? 1e-3;
        spec = ColliderFields.Bind(root, spec, GeV) with
        {
            Observables = observables,
            Energy = energy,
            Cutoff = root.Real("cutoff", GeV) ?? 1,
            AlphaS = root.Values("alphaS", Bounds.Couplings, Bounds.Coupling) ?? [DefaultCoupling(energy, spec.Colour)],
            Variations = root.Flag("variations") is true ? true : null,
            YCut = observables.Contains(Multiplicity.SpecName) ? yCut : null,
            Bins = ReadBins(root, known, observables, Expand),
        };
        if (root.IsSound && Obstacle(spec, catalogue) is var (field, message))
        {
            root.Report(field, message);
        }

        return spec;
    }

    /// <summary>0.118 at the Z pole, run to the energy at two loops. Kept at 0.118, it would meet the Landau pole far over 1 GeV.</summary>
    private static double DefaultCoupling(double energy, ColourScheme colour)
    {
        double alphaS = new RunningCoupling(AlphaSAtZ, colour).MsBarAt(Elementary.Log(energy / ZMass));
        return alphaS is > 0 and < 0.5 ? Math.Round(alphaS, 4) : 0.5;
    }

    private static Dictionary<string, double[]>? ReadBins(
        SpecSection root,
        string[] known,
        string[] observables,
        Func<string, string[]> expand
    )
    {
        SpecSection section = root.Section("bins", [DurhamResolution.Group, .. known]);
        Dictionary<string, double[]> bins = [];
        foreach (string name in known.Prepend(DurhamResolution.Group).Where(section.Has))
        {
            double[]? edges = section.Edges(name, LargestEdge);
            if (
                edges is not null
                && (edges.Length < 2 || edges.Zip(edges.Skip(1)).Any(pair => pair.Second <= pair.First))
            )
            {
                section.Report(name, "needs two or more rising edges, or a mapping with min, max and count.");
            }
            else if (!expand(name).Intersect(observables).Any())
            {
                section.Report(name, "is not among the observables of this run.");
            }

            foreach (string member in expand(name).Intersect(observables).Where(_ => edges is not null))
            {
                bins[member] = edges!;
            }
        }

        return bins.Count == 0 ? null : bins.OrderBy(entry => entry.Key, StringComparer.Ordinal).ToDictionary();
    }

    private static (string Field, string Message)? Obstacle(RunSpec spec, Catalogue catalogue)
    {
        if (spec.SqrtS is not null && ColliderFields.Obstacle(spec, catalogue, ZMass) is { } atCollider)
        {
            return atCollider;
        }

        var points = DistributionClass.Of(spec, catalogue);
        if (spec.Cutoff >= spec.Energy / 2)
        {
            return (
                "cutoff",
                Invariant($"must be under half of the energy ({spec.Energy} GeV), or nothing can be emitted.")
            );
        }

        foreach (double alphaS in spec.AlphaS!)
        {
            var coupling = new RunningCoupling(alphaS, spec.Colour);
            if (!coupling.IsUsableAt(points.LnCutoff(alphaS)))
            {
                return (
                    "cutoff",
                    Invariant(
                        $"{spec.Cutoff} GeV is under or too near the Landau pole, at {spec.Energy * Elementary.Exp(coupling.LnLandauPole):G3} GeV for α_s = {alphaS}. "
                    ) + "Raise it, or lower alphaS, which is the value at the energy."
                );
            }

            if (spec.Pdf == GridPaths.Toy && ToyDensities.Obstacle(coupling, points.LnCutoff(alphaS)) is { } end)
            {
                return (
                    "cutoff",
                    Invariant($"{spec.Cutoff} GeV is too low for α_s = {alphaS}: {end} Raise it, or lower the energy.")
                );
            }

            if (spec.Variations is true && !VariationWeights.AreUsableAt(coupling, points.LnCutoff(alphaS)))
            {
                return (
                    "variations",
                    Invariant($"take the coupling at half the cutoff, {spec.Cutoff / 2} GeV, which for α_s = {alphaS} ")
                        + "is too near the Landau pole. Raise the cutoff."
                );
            }

            if (points.ExpectedPartons(alphaS) is > Bounds.Partons and double partons)
            {
                return (
                    "cutoff",
                    Invariant(
                        $"an event would hold about {partons:G2} partons; the limit is {Bounds.Partons}. Raise the cutoff, or lower the energy."
                    )
                );
            }
        }

        int bins =
            spec.Showers.Length
            * (spec.Variations is true ? 1 + ScaleVariation.All.Count : 1)
            * spec.AlphaS.Sum(alphaS =>
                points.Observables.Sum(observable =>
                    points.Edges(observable, alphaS).Length
                    * (observable is LundDensity ? DistributionClass.MostStrips : 1)
                )
            );
        return bins > SpecLimits.BinsPerRun
            ? ("bins", Invariant($"the run would have {bins} bins in all; the limit is {SpecLimits.BinsPerRun}."))
            : null;
    }
}
