namespace JetRecoil.Grains;

/// <summary>What outbound workers can do. Their messages come from outside, so their form is checked first.</summary>
internal sealed class WorkService(IGrainFactory grains)
{
    private const int LongestName = 200,
        LongestError = 1000;

    /// <summary>A day for each chunk of the longest lease.</summary>
    private const double MostCpuSeconds = Attendance.MostChunks * 86400.0;

    private readonly GrainWorkLink link = new(grains);

    public Task<Orders> AttendAsync(Attendance attendance)
    {
        (string id, string host, _, string version, string plugins) = attendance.Worker;
        Require(
            ((string[])[id, host, version]).All(name => name != "" && SpecProblem.Printable(name, LongestName) == name),
            $"a worker's id, host and physics are printable text of 1 to {LongestName} characters"
        );
        Require(AreHashes(plugins, SpecLimits.Plugins), $"a worker's plugins are up to {SpecLimits.Plugins} hashes");
        Require(
            AreHashes(attendance.Worker.Grids ?? "", SpecLimits.Grids),
            $"a worker's grids are up to {SpecLimits.Grids} hashes"
        );
        Require(
            attendance.Cores.All(core => core is { Core: >= 0 and < Attendance.MostCores, Events: >= 0 })
                && attendance.Cores.DistinctBy(core => core.Core).Count() == attendance.Cores.Length,
            $"a worker's cores have different numbers under {Attendance.MostCores}, and no negative events"
        );
        Require(
            attendance.Returned.Length <= 3 * Attendance.MostCores
                && attendance.Returned.All(setback => setback is not null && RunIds.IsOne(setback.Lease.RunId))
                && attendance.Cores.All(core => core.Lease is null || RunIds.IsOne(core.Lease.RunId)),
            "a lease names a run by its id"
        );
        Require(
            attendance.KnownPlans is null or { Length: <= Attendance.MostKnownPlans },
            $"a worker knows up to {Attendance.MostKnownPlans} plans"
        );
        return link.AttendAsync(
            attendance with
            {
                Worker = attendance.Worker with { Silo = WorkerIdentity.Outbound },
                Returned = [.. attendance.Returned.Select(Printable)],
            }
        );
    }

    public async Task HandInAsync(ChunkResult chunk)
    {
        Require(RunIds.IsOne(chunk.Lease.RunId), "a lease names a run by its id");
        Require(chunk.CpuSeconds is >= 0 and <= MostCpuSeconds, $"cpuSeconds is from 0 to {MostCpuSeconds}");
        try
        {
            long events = chunk.Decode().Events;
            Require(events <= chunk.Lease.Events.Count(), "a result holds no more events than its lease");
        }
        catch (InvalidDataException error)
        {
            throw new ServiceException(Fault.Invalid, error.Message);
        }

        await grains.GetGrain<IAggregatorGrain>(chunk.Lease.RunId).CheckAndHandIn(chunk);
    }

    private static bool AreHashes(string text, int most) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is var hashes
        && hashes.Length <= most
        && hashes.All(hash => hash.Length == 64 && hash.All(char.IsAsciiHexDigitLower));

    private static Setback Printable(Setback setback) =>
        setback with
        {
            Error = setback.Error is null ? null : SpecProblem.Printable(setback.Error, LongestError),
        };

    private static void Require(bool condition, string rule)
    {
        if (!condition)
        {
            throw new ServiceException(Fault.Invalid, $"The message is malformed: {rule}.");
        }
    }
}
