namespace JetRecoil.Analysis;

/// <summary>Bounds that keep one spec from exhausting the service. All are far above real use.</summary>
internal static class SpecLimits
{
    public const int Bytes = 256 * 1024;
    public const int Depth = 16;

    /// <summary>Values in the document, with every YAML alias counted at its full size.</summary>
    public const int Nodes = 50_000;
    public const int NameLength = 200;
    public const int Couplings = 64;
    public const int BinsPerHistogram = 1000,
        BinsPerRun = 200_000;
    public const int BaseEvents = 16,
        BaseGluons = 6;
    public const long Events = 1_000_000_000_000_000;

    /// <summary>k_t² at the bottom of the window must stay a normal double.</summary>
    public const double Logarithm = 300,
        Window = 30;

    /// <summary>The estimated mean; single events can be several times larger, and their cost grows as N².</summary>
    public const double Partons = 3000;
    public const int ProblemsShown = 20;
}
