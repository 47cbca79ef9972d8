namespace JetRecoil.Analysis;

/// <summary>The built-in observables, in the order of the paper's figure.</summary>
internal static class Observables
{
    public static IReadOnlyList<Observable> InScans { get; } =
    [
        new CambridgeResolution(),
        new TotalBroadening(),
        new WideBroadening(),
        new EnergyCorrelation(1),
        new LundSum(0),
        new LundMaximum(0),
    ];
}
