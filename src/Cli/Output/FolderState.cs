namespace JetRecoil.Cli;

/// <summary>The state that <c>run</c> keeps in a result folder, read without a silo.</summary>
internal static class FolderState
{
    /// <summary>A folder holds one run, so one idempotency key finds it again.</summary>
    public const string RunKey = "embedded";

    public static string RunId { get; } = RunIds.For(RunKey);

    public static string FileOf(OutputFolder folder) =>
        Path.Combine(folder.StatePath, FileGrainStorage.FileName("run", RunId));

    /// <exception cref="InvalidDataException">It is damaged, or of a later release.</exception>
    public static RunLedger Read(string file)
    {
        try
        {
            StoredRun stored = new StateSerializer().Deserialize<StoredRun>(new BinaryData(File.ReadAllBytes(file)));
            return StateSerializer.Understood(() => RunLedger.Load(stored));
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"The stored run {error.Message} The file is {file}.", error);
        }
    }
}
