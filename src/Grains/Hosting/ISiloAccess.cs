using Microsoft.Extensions.DependencyInjection;

namespace JetRecoil.Grains;

/// <summary>The silo behind a gateway. In a cluster it is replaced whenever it has to join again.</summary>
internal interface ISiloAccess
{
    /// <exception cref="ServiceException">The process is not in the cluster now.</exception>
    IServiceProvider Services { get; }

    RunService Runs => Services.GetRequiredService<RunService>();

    WorkService Work => Services.GetRequiredService<WorkService>();

    IStore Store => Services.GetRequiredService<IStore>();

    /// <summary>Throws unless the silo is the member that it takes itself for.</summary>
    Task CheckMembershipAsync();

    /// <summary>Throws unless a run that is submitted now could be scheduled.</summary>
    async Task CheckHealthAsync()
    {
        await CheckMembershipAsync();
        await Store.ProbeAsync();
        await Runs.CheckReadyAsync();
    }
}

/// <summary>A silo that is alone, and lives as long as its host.</summary>
internal sealed class OwnSilo(IServiceProvider services) : ISiloAccess
{
    public IServiceProvider Services => services;

    public Task CheckMembershipAsync() => Task.CompletedTask;
}
