namespace JetRecoil.Cli;

/// <summary>The state that <c>run</c> keeps in a result folder, read and written without a silo.</summary>
internal static class FolderState
{
    public const string Folder = "state";

    /// <summary>A folder holds one run, so one idempotency key finds it again.</summary>
    public const string RunKey = "embedded";

    public static string RunId { get; } = RunIds.For(RunKey);

    /// <summary>Of the run's file, within the result folder.</summary>
    public static string Name { get; } = $"{Folder}/{FileGrainStorage.FileName(AggregatorGrain.StateName, RunId)}";

    /// <exception cref="InvalidDataException">It is damaged, or of a later release.</exception>
    public static RunLedger Read(FolderFiles files)
    {
        byte[] content = files.Read(Name);
        try
        {
            StoredRun stored = new StateSerializer().Deserialize<StoredRun>(new BinaryData(content));
            return StateSerializer.Understood(() => RunLedger.Load(stored));
        }
        catch (InvalidDataException error)
        {
            string what = ForeignFile.Describe(content) is { } foreign ? $" It is {foreign}" : "";
            throw new InvalidDataException(
                $"The stored run {error.Message} The file is {files.NameOf(Name)}.{what}",
                error
            );
        }
    }

    /// <summary>The folder's store must be held, and no silo started on it.</summary>
    public static void Write(OutputFolder folder, RunLedger run) =>
        DurableFile.Write(Path.Combine(folder.Location, Name), new StateSerializer().Serialize(run.Store()));

    /// <summary>The run goes while the store is held, so that no other process takes up half a state. Foreign files stay.</summary>
    public static void Remove(OutputFolder folder, FileGrainStorage store)
    {
        void Delete(string name) => DurableFile.Delete(Path.Combine(folder.StatePath, name));
        Delete(Path.GetFileName(Name));
        Delete(FileGrainStorage.FileName(SchedulerGrain.StateName, SchedulerGrain.Key));
        store.Dispose();
        Delete(FileGrainStorage.LockFile);
        if (Directory.GetFileSystemEntries(folder.StatePath) is [])
        {
            Directory.Delete(folder.StatePath);
        }
    }
}
