namespace JetRecoil.Grains;

/// <summary>The stored list of runs, oldest first, and those among them that may still have work.</summary>
internal sealed record RunIndex(string[] All, string[] Active)
{
    public const int MostActive = 1000;
    public const int MostStored = 100_000;

    public static RunIndex Empty { get; } = new([], []);

    public RunIndex Checked() =>
        All.Concat(Active).All(RunIds.IsOne) ? this : throw new InvalidDataException("it lists what is no run id");

    public void CheckRoomFor(string runId)
    {
        if (Active.Length >= MostActive && !Active.Contains(runId))
        {
            throw new ServiceException(
                Fault.Full,
                $"{MostActive} runs are queued or running, which is the limit. Wait for one, or cancel one."
            );
        }

        if (All.Length >= MostStored && !All.Contains(runId))
        {
            throw new ServiceException(Fault.Full, $"{MostStored} runs are stored, which is the limit. Delete some.");
        }
    }

    public RunIndex Activate(string runId) =>
        Active.Contains(runId) ? this : new([.. All.Union([runId])], [.. Active, runId]);

    public RunIndex Retire(string runId) =>
        Active.Contains(runId) ? this with { Active = [.. Active.Except([runId])] } : this;

    public RunIndex Remove(string runId) =>
        All.Contains(runId) ? Retire(runId) with { All = [.. All.Except([runId])] } : this;
}
