namespace JetRecoil.Grains;

// What a process and the host of its plug-ins say to each other, as lines of JSON. One field of a request is set.

internal sealed record PluginRequest(
    byte[]? Load = null,
    FactorRequest? Factors = null,
    ChunkRequest? Chunk = null,
    byte[]? Grid = null
);

internal sealed record FactorRequest(string Shape, double[] Slopes);

internal sealed record ChunkRequest(string Spec, int Point, EventRange Events);

internal sealed record PluginReply(
    string? Error = null,
    bool IsOfShape = false,
    PluginRecord? Loaded = null,
    PluginObservable? WithFactors = null,
    byte[]? Result = null,
    double CpuSeconds = 0
);
