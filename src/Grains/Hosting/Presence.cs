using System.Text.Json.Nodes;
using StackExchange.Redis;

namespace JetRecoil.Grains;

/// <summary>What Redis knows of the processes that use it, whether or not they can reach each other.</summary>
internal sealed class Presence(IConnectionMultiplexer redis)
{
    private const string ComplaintKey = $"{RedisSiloSetup.ServiceId}/complaint";
    private const string FirstReleaseMembers = $"{RedisSiloSetup.ServiceId}/members/{RedisSiloSetup.ServiceId}";

    /// <summary>Several times the pause between two heartbeats of a silo with default timing.</summary>
    private static readonly TimeSpan Recently = TimeSpan.FromSeconds(10);

    /// <summary>A subscription ends with its connection, so Redis sees a killed process go at once.</summary>
    public Task AnnounceAsync(SiloAddress silo) =>
        redis.GetSubscriber().SubscribeAsync(Channel(silo), (_, _) => { }, CommandFlags.FireAndForget);

    public Task WithdrawAsync(SiloAddress silo) =>
        redis.GetSubscriber().UnsubscribeAsync(Channel(silo), null, CommandFlags.FireAndForget);

    /// <summary>True as well if Redis does not allow the question.</summary>
    public async Task<bool> MayBePresentAsync(SiloAddress silo)
    {
        try
        {
            return await redis.GetSubscriber().PublishAsync(Channel(silo), "") > 0;
        }
        catch (RedisServerException)
        {
            return true;
        }
    }

    /// <summary>A silo that cannot join leaves the reason here, for the notes of the runs that wait for it.</summary>
    public Task ComplainAsync(string complaint) =>
        redis.GetDatabase().StringSetAsync(ComplaintKey, complaint, Recently);

    public async Task<string?> OutsidersAsync()
    {
        IDatabase database = redis.GetDatabase();
        return (string?)await database.StringGetAsync(ComplaintKey)
            ?? (
                (await database.HashValuesAsync(FirstReleaseMembers)).Any(IsAlive)
                    ? "Silos of the first release use this Redis, and cannot join this cluster: upgrade them."
                    : null
            );
    }

    private static bool IsAlive(RedisValue row) =>
        JsonNode.Parse((string)row!) is JsonObject entry
        && (int?)entry[nameof(MembershipEntry.Status)] == (int)SiloStatus.Active
        && DateTimeOffset.UtcNow - (DateTimeOffset?)entry[nameof(MembershipEntry.IAmAliveTime)] < Recently;

    private static RedisChannel Channel(SiloAddress silo) =>
        RedisChannel.Literal($"{RedisSiloSetup.ServiceId}/present/{silo.ToParsableString()}");
}
