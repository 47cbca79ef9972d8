namespace JetRecoil.Reports;

/// <summary>
/// Which fits have an error to show. One event has no spread. At the limit its fit still has an error, but that is only a
/// bound on what was not seen.
/// </summary>
internal sealed class KnownErrors(RunSummary summary)
{
    private readonly HashSet<(string, string, double?)> withSeveralEvents =
    [
        .. from point in summary.Points where point.Events > 1 select (point.Shower, point.Observable, point.Lambda),
    ];

    public bool Has(string shower, string observable, double? lambda) =>
        withSeveralEvents.Contains((shower, observable, lambda));

    public bool Has(FitSummary fit) => fit.StatError > 0 && Has(fit.Shower, fit.Observable, fit.Lambda);
}
