namespace JetRecoil.Shower;

/// <summary>A user's map has lost energy or momentum, or has given a parton a mass. The event is as it was before.</summary>
internal sealed class ImbalanceException(string message) : InvalidOperationException(message);
