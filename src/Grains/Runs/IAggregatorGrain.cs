namespace JetRecoil.Grains;

/// <summary>One run, keyed by its id: it lends chunks, and merges each exactly once.</summary>
internal interface IAggregatorGrain : IGrainWithStringKey
{
    /// <summary>Repeating it with the same spec changes nothing.</summary>
    Task Create(string spec, string physics);

    /// <summary>Goes on from a finished run's events. Repeating it changes nothing.</summary>
    Task Extend(string spec, string physics);

    Task<Offer> Lend(string physics);

    /// <returns>False if the chunk is no longer needed.</returns>
    Task<bool> Renew(Lease lease);

    /// <summary>Returns only when the result is stored.</summary>
    Task HandIn(ChunkResult chunk);

    /// <summary>Gives a chunk back undone, with the error if it threw.</summary>
    Task HandBack(Lease lease, string? error);

    Task<RunStatus> Status();

    Task<string> Spec();

    Task<RunSnapshot> Snapshot();

    Task<byte[]> Export(HistogramFormat format, string? shower, string? observable, double? alphaS, double? lambda);

    Task Cancel();

    Task Delete();
}
