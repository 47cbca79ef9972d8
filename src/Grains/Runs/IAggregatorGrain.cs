namespace JetRecoil.Grains;

/// <summary>One run, keyed by its id: it lends chunks, and merges each exactly once.</summary>
internal interface IAggregatorGrain : IGrainWithStringKey
{
    /// <summary>Repeating it with the same spec changes nothing.</summary>
    Task Create(string spec, string physics);

    /// <summary>Goes on from a finished run's events. Repeating it changes nothing.</summary>
    Task Extend(string spec, string physics);

    Task<Offer> Lend(WorkRequest request);

    /// <returns>Those that are no longer needed.</returns>
    Task<Lease[]> Renew(WorkerIdentity worker, Lease[] leases);

    /// <summary>Returns only when the result is stored, or is not needed.</summary>
    Task HandIn(ChunkResult chunk);

    /// <summary>For a result from outside the cluster, which is first checked against the plan.</summary>
    Task CheckAndHandIn(ChunkResult chunk);

    Task HandBack(WorkerIdentity worker, Setback setback);

    Task<RunStatus> Status();

    /// <summary>By the store's own word. A run that does not exist has ended.</summary>
    Task<bool> HasEnded();

    Task<string> Spec();

    /// <returns>Null if its version is the one that the caller holds.</returns>
    Task<RunSnapshot?> Snapshot(string? heldVersion);

    Task Cancel();

    /// <param name="endedBy">A run that ended later stays, as one does that was extended since its age was read.</param>
    Task Delete(DateTimeOffset? endedBy);
}
