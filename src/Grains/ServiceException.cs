namespace JetRecoil.Grains;

internal enum Fault
{
    NotFound,

    /// <summary>The request does not fit the run's state.</summary>
    Conflict,

    /// <summary>A limit on runs is reached.</summary>
    Full,

    /// <summary>Stored state cannot be understood. It is never taken as empty, and never overwritten.</summary>
    Damaged,

    /// <summary>The store or a silo did not answer. The request can be repeated.</summary>
    Unavailable,

    /// <summary>A worker's message is malformed or not allowed. Repeating it cannot help.</summary>
    Invalid,
}

/// <summary>A refusal or failure whose message is meant for the user.</summary>
[GenerateSerializer]
internal class ServiceException(Fault fault, string message) : Exception(message)
{
    [Id(0)]
    public Fault Fault { get; } = fault;
}
