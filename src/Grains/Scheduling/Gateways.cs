using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace JetRecoil.Grains;

/// <summary>The grain lives on a gateway while there is one. A worker may be pre-empted, and may have little memory.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OnGatewayAttribute() : PlacementAttribute(new GatewayPlacement());

[GenerateSerializer, Immutable]
internal sealed class GatewayPlacement : PlacementStrategy;

/// <summary>Knows which silos are gateways, by their names, and places grains on them.</summary>
internal sealed class Gateways(ILocalSiloDetails silo, IClusterMembershipService membership) : IPlacementDirector
{
    public const string GatewayName = "gateway";
    public const string WorkerName = "worker";

    private static readonly TimeSpan Lookout = TimeSpan.FromMilliseconds(200);

    /// <summary>Whether this silo is a gateway. An embedded one is.</summary>
    public bool IsOne => silo.Name == GatewayName;

    private SiloAddress? Oldest =>
        membership
            .CurrentSnapshot.Members.Values.Where(member => member is { Status: SiloStatus.Active, Name: GatewayName })
            .Min(member => member.SiloAddress);

    public static ServiceException Disagreement(string physics, PhysicsVersion coordinators) =>
        new(
            Fault.Unavailable,
            $"This gateway has physics version {physics}, but the silo that plans runs has {coordinators}. "
                + "Run the same release on all gateways."
        );

    public Task<SiloAddress> OnAddActivation(
        PlacementStrategy strategy,
        PlacementTarget target,
        IPlacementContext context
    ) => Task.FromResult(Oldest ?? silo.SiloAddress);

    /// <summary>Without a gateway, runs go on among the workers. Their grains start again on the first one that joins.</summary>
    public void MoveWhenOneJoins(Grain grain)
    {
        if (!IsOne)
        {
            grain.RegisterGrainTimer(() => LookOut(grain), Lookout, Lookout);
        }
    }

    private Task LookOut(IGrainBase grain)
    {
        if (Oldest is not null)
        {
            grain.DeactivateOnIdle();
        }

        return Task.CompletedTask;
    }
}
