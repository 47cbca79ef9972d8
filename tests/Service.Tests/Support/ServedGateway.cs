namespace JetRecoil.Tests;

/// <summary>One embedded gateway that the tests of a class share.</summary>
public sealed class ServedGateway : IAsyncLifetime
{
    internal Scratch Scratch { get; } = new();

    internal Api Api { get; } = new();

    public async ValueTask InitializeAsync() => await Scratch.ServeAsync(Api, "--workers", "2");

    public ValueTask DisposeAsync()
    {
        Scratch.Dispose();
        return ValueTask.CompletedTask;
    }
}
