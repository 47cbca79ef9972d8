namespace JetRecoil.Analysis;

/// <summary>A test to all orders would give a user's shower a false δ(0). Its physics can still be judged at fixed order.</summary>
/// <param name="cause">As sentences that hold for any point.</param>
/// <param name="place">Where it was found, to go before them.</param>
/// <param name="inner">What showed it.</param>
internal sealed class RefusedShowerException(string cause, string place = "", Exception? inner = null)
    : InvalidOperationException(place + cause, inner)
{
    public string Cause { get; } = cause;
}
