namespace JetRecoil.Grains;

/// <summary>What the service asks of its store, besides grain state.</summary>
internal interface IStore
{
    /// <summary>Throws if a small write fails.</summary>
    Task ProbeAsync();

    /// <summary>Whether a state is no longer the one that was read, as after a restore from a backup.</summary>
    Task<bool> HasChangedAsync(string stateName, GrainId grain, string? etag);

    /// <summary>The size of these grains' states together. One that is missing counts as nothing.</summary>
    Task<long> BytesAsync(string stateName, IEnumerable<GrainId> grains);

    /// <summary>What keeps out the processes that use this store but are not in the cluster, if there are any.</summary>
    Task<string?> OutsidersAsync();
}
