namespace JetRecoil.Runs;

/// <summary>Limits that keep one spec from exhausting the service. All are far above real use.</summary>
internal static class SpecLimits
{
    public const int Bytes = 256 * 1024;
    public const int Depth = 16;

    /// <summary>Values in the document, with every YAML alias counted at its full size.</summary>
    public const int Nodes = 50_000;
    public const int NameLength = 200;
    /// <summary>A run's state holds all its points, and is written whole.</summary>
    public const int Points = 1000;

    public const int BinsPerRun = 200_000;
    public const int BaseEvents = 16;
    public const int BaseGluons = 6;
    public const int Plugins = 16;
    public const int Grids = 16;
    public const int ProblemsShown = 20;
}
