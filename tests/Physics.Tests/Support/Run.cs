namespace JetRecoil.Tests;

internal static class Run
{
    public static RunResults Compute(string spec, Catalogue? catalogue = null) =>
        new RunPlan(SpecReader.Read(spec, catalogue), catalogue).Compute(Environment.ProcessorCount);

    public static RunSummary Summarise(string spec) => Compute(spec).Summarise();

    public static Estimate Delta(this PointSummary point) => new(point.Delta, point.DeltaError);

    public static Estimate Shower(this PointSummary point) => new(point.ShowerValue, point.ShowerError);

    public static DipoleShower PhysicalShower(string scheme, string process, string colour) =>
        new(
            new ShowerSettings(
                Enum.Parse<BornProcess>(process, true),
                Enum.Parse<ColourScheme>(colour, true),
                0.118,
                Math.Log(1 / 91.2)
            ),
            Catalogue.BuiltIn.Scheme(scheme)
        );

    public static IEnumerable<int> Indices(this PartonEvent partons) => Enumerable.Range(0, partons.Count);

    public static Vec3 Momentum(this PartonEvent partons, int i) => partons.Energy(i) * partons.Direction(i).Unit();
}
