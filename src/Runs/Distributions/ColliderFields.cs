namespace JetRecoil.Runs;

/// <summary>Reads and checks the fields that go with <c>sqrtS</c>.</summary>
internal static class ColliderFields
{
    public const double HiggsMass = 125;

    /// <summary>Those that need it.</summary>
    public static readonly string[] Dependent = ["mass", "lepton", "jetRadius"];

    private static readonly MassSpec AroundZ = new(66, 116);

    public static RunSpec Bind(SpecSection root, RunSpec spec, Allowed geV)
    {
        if (spec.SqrtS is null)
        {
            root.Refuse(root.Has("sqrtS") ? null : "is for a collider. Give sqrtS too, or leave it out.", Dependent);
            return spec;
        }

        spec = spec with { JetRadius = root.Real("jetRadius", Allowed.Between(0.01, 3)) ?? JetPt.UsualRadius };
        if (spec.Process == BornProcess.Higgs)
        {
            root.Refuse("is for drell-yan. The Higgs boson's mass is energy, and it does not decay.", "mass", "lepton");
            return spec;
        }

        SpecSection mass = root.Section("mass", "min", "max");
        return spec with
        {
            Mass = new(mass.Real("min", geV) ?? AroundZ.Min, mass.Real("max", geV) ?? AroundZ.Max),
            Lepton = root.Choice<LeptonFlavour>("lepton") ?? LeptonFlavour.Mu,
        };
    }

    public static (string Field, string Message)? Obstacle(RunSpec spec, Catalogue catalogue, double zMass)
    {
        Collider collider = spec.ToCollider(catalogue.Grids.WithHash(spec.PdfSha256 ?? "")?.Grid);
        if (spec.AlphaS is not [var alphaS])
        {
            return ("alphaS", "must be a single value with sqrtS, since a run has one cross section.");
        }

        if (spec.Mass is not null && spec.Energy != zMass)
        {
            return (
                "energy",
                Invariant($"is where alphaS is given, {zMass} GeV. The beams' energy is sqrtS, and the pair's is mass.")
            );
        }

        // A stored run was checked with its grid, which need not be here.
        bool lacksGrid = spec.PdfSha256 is not null && collider.Grid is null;
        return MassObstacle(collider, hasRange: spec.Mass is not null)
            ?? (lacksGrid ? null : collider.Obstacle(alphaS, spec.Colour));
    }

    private static (string Field, string Message)? MassObstacle(Collider collider, bool hasRange)
    {
        const double Lightest = 1;
        const double Share = LegLimits.LargestX;
        (double sqrtS, _, double least, double most, double cutoff) = collider;
        return hasRange && least >= most ? ("mass", Invariant($"min ({least}) must be under max ({most})."))
            : least < Lightest || cutoff >= least / 2
                ? (
                    hasRange ? "mass" : "energy",
                    Invariant($"must be at least {Lightest} GeV, and over twice the cutoff ({cutoff} GeV).")
                )
            : most > Share * sqrtS
                ? (
                    "sqrtS",
                    Invariant($"{sqrtS} GeV is too little for a mass of {most} GeV, which is over {Share} of it.")
                )
            : null;
    }
}
