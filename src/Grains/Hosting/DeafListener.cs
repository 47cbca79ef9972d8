using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;

namespace JetRecoil.Grains;

/// <summary>A silo that is alone has no one to listen to, but Orleans always opens a port. This takes the socket's place.</summary>
internal static class DeafListener
{
    public static IServiceCollection WithoutListening(this IServiceCollection services)
    {
        // Orleans keeps the keys to itself, so they are taken from its registrations. The last one of a key counts.
        foreach (var listener in services.Where(one => one.ServiceType == typeof(IConnectionListenerFactory)).ToArray())
        {
            if (listener.IsKeyedService)
            {
                services.AddKeyedSingleton<IConnectionListenerFactory, Listener>(listener.ServiceKey);
            }
        }

        return services;
    }

    private sealed class Listener : IConnectionListenerFactory, IConnectionListener, IDisposable
    {
        private readonly TaskCompletionSource<ConnectionContext?> unbound = new();

        public EndPoint EndPoint { get; } = new IPEndPoint(IPAddress.None, 0);

        public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken) =>
            new(this);

        public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken) => new(unbound.Task);

        public ValueTask UnbindAsync(CancellationToken cancellationToken) => DisposeAsync();

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }

        public void Dispose() => unbound.TrySetResult(null);
    }
}
