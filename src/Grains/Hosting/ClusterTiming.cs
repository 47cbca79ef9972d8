namespace JetRecoil.Grains;

/// <summary>How soon the cluster gives up on a silent part.</summary>
/// <param name="Lease">A chunk that is not renewed for this long is lent again.</param>
/// <param name="Probe">A silo that misses three probes of this length is declared dead.</param>
internal sealed record ClusterTiming(TimeSpan Lease, TimeSpan Probe)
{
    public static ClusterTiming Default { get; } = new(TimeSpan.FromSeconds(15), TimeSpan.FromSeconds(2));
}
