namespace JetRecoil.Runs;

/// <summary>By PDG id.</summary>
internal enum LeptonFlavour
{
    E = 11,
    Mu = 13,
}

/// <summary>The range of a lepton pair's mass, in GeV.</summary>
internal sealed record MassSpec(double Min, double Max);

/// <summary>Both legs of the Born event.</summary>
/// <param name="X">The momentum fraction of each.</param>
/// <param name="Flavour">Of the first. The second is its antiparticle.</param>
internal sealed record BornSpec(double X, LegFlavour Flavour);

/// <summary>Reads and checks the fields of a process with incoming partons.</summary>
internal static class LegFields
{
    /// <summary>Stands for a <c>sqrtS</c> that is refused, so that the other fields can still be checked.</summary>
    private const double LhcEnergy = 13000;

    private static readonly Allowed Fraction = new(
        x => x is >= ToyDensities.SmallestX and <= LegLimits.LargestX,
        Invariant($"from {ToyDensities.SmallestX} to {LegLimits.LargestX}, where the densities are")
    );

    /// <summary>Reads <c>pdf</c>, and <c>born</c> or <c>sqrtS</c>. The spec has its showers, spin and matching already.</summary>
    public static RunSpec Bind(SpecSection root, RunSpec spec, Catalogue catalogue)
    {
        Born born = spec.Process;
        if (!born.HasLegs)
        {
            string[] ofCollider = spec.Kind == RunKind.Distributions ? ["sqrtS"] : [];
            Refuse(root, spec, ["pdf", PdfFields.Hash, "born", .. ofCollider]);
            return spec;
        }

        spec = PdfFields.Bind(root, spec, catalogue);
        if (spec.Kind == RunKind.Distributions && root.Has("sqrtS"))
        {
            root.Refuse("is a fixed Born event, and sqrtS draws one for each event. Give one of the two.", "born");
            spec = spec with { SqrtS = root.Real("sqrtS", Allowed.Between(2, 1e7)) ?? LhcEnergy };
        }
        else
        {
            SpecSection section = root.Section("born", "x", "flavour");
            spec = spec with { Born = new(section.Real("x", Fraction) ?? Born.DefaultX, ReadFlavour(section, born)) };
        }

        Setup setup = spec.ToSetup();
        if (
            LegLimits.Obstacle(setup.Born, spec.Showers.Select(catalogue.Shower), setup.Spin)
            is var (at, cause)
        )
        {
            root.Report(at, cause);
        }

        return spec;
    }

    /// <summary>Reads the section <c>ptX</c>. The spec has its observables and its λ already.</summary>
    public static RunSpec BindSingletPt(SpecSection root, RunSpec spec)
    {
        const string Name = SingletPt.SpecName;
        if (spec.Born is null)
        {
            Refuse(root, spec, Name);
            return spec;
        }

        SpecSection section = root.Section(Name, "lambda", "above");
        double[]? own = section.Values("lambda", Bounds.Lambdas, Bounds.Lambda);
        double? above = section.Real("above", Allowed.Positive(Bounds.Window));
        if (own is { Length: > 1 } && spec.Kind != RunKind.Limit)
        {
            section.Report("lambda", AccuracyFields.OneLambda);
        }

        if (!spec.Observables!.Contains(Name))
        {
            return spec;
        }

        // Whoever names both this observable and a λ wants the one at the other, and gets no other λ in its place.
        Setup setup = spec.ToSetup();
        string?[] obstacles = [.. spec.Lambda!.Select(lambda => SingletPtSpec.Obstacle(setup, lambda))];
        bool isAskedFor = root.Has("lambda") && root.Has("observables") && spec.Kind != RunKind.Report;
        if (own is null && isAskedFor && !obstacles.Contains(null))
        {
            root.Report("lambda", $"{obstacles[0]} Give it a λ of its own with {Name}.lambda.");
        }

        return spec with { PtX = new(own ?? SingletPtSpec.For(setup, spec.Lambda!).Lambda, above) };
    }

    private static void Refuse(SpecSection root, RunSpec spec, params string[] fields) =>
        root.Refuse(
            $"is for incoming partons, and process: {spec.Process.ToName()} has none. Use drell-yan or higgs.",
            fields
        );

    /// <summary>The default may be written out for either process.</summary>
    private static LegFlavour ReadFlavour(SpecSection section, Born born)
    {
        LegFlavour flavour = section.Choice<LegFlavour>("flavour") ?? LegFlavour.U;
        if (born.HasGluons ? flavour is not (LegFlavour.U or LegFlavour.G) : flavour == LegFlavour.G)
        {
            section.Report(
                "flavour",
                born.HasGluons
                    ? "two gluons make a Higgs boson. Leave it out."
                    : "must be a quark. For gluons, use process: higgs."
            );
            flavour = LegFlavour.U;
        }

        return born.HasGluons ? LegFlavour.G : flavour;
    }
}
