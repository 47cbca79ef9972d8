using System.Security.Cryptography;
using Orleans.Storage;

namespace JetRecoil.Grains;

/// <summary>Grain state as one file per grain, in a folder that one process holds at a time.</summary>
internal sealed class FileGrainStorage : IGrainStorage, IStore, IDisposable
{
    public const string LockFile = "lock";

    private readonly StateSerializer serializer = new();
    private readonly Lock writing = new();
    private readonly string folder;
    private readonly FileStream folderLock;

    /// <exception cref="ServiceException">Another process holds the folder.</exception>
    public FileGrainStorage(string folder)
    {
        this.folder = Directory.CreateDirectory(folder).FullName;
        string lockPath = Path.Combine(this.folder, LockFile);
        try
        {
            // The system drops the lock with the process, so a killed run leaves none behind.
            folderLock = new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(lockPath))
        {
            throw new ServiceException(Fault.Conflict, $"The folder {folder} is in use by another jetrecoil process.");
        }
    }

    public static string FileName(string stateName, string key) => $"{stateName}-{Uri.EscapeDataString(key)}.state";

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        Task.Run(() =>
        {
            string path = PathOf(stateName, grainId);
            byte[]? bytes = Content(path);
            (grainState.ETag, grainState.RecordExists) = (ETag(bytes), bytes is not null);
            try
            {
                grainState.State = bytes is null ? default! : serializer.Deserialize<T>(new BinaryData(bytes));
            }
            catch (InvalidDataException error)
            {
                throw new InvalidDataException($"{error.Message} The file is {path}.", error);
            }
        });

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        Task.Run(() =>
            Replace(PathOf(stateName, grainId), grainState, serializer.Serialize(grainState.State).ToArray())
        );

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        Task.Run(() => Replace(PathOf(stateName, grainId), grainState, null));

    public Task ProbeAsync() =>
        Task.Run(() =>
        {
            lock (writing)
            {
                DurableFile.Write(Path.Combine(folder, "probe"), "ok\n"u8);
            }
        });

    /// <summary>The lock keeps every other process out of the folder.</summary>
    public Task<bool> HasChangedAsync(string stateName, GrainId grain, string? etag) => Task.FromResult(false);

    public Task<long> BytesAsync(string stateName, IEnumerable<GrainId> grains) =>
        Task.Run(() =>
            grains.Sum(grain => new FileInfo(PathOf(stateName, grain)) is { Exists: true } file ? file.Length : 0)
        );

    public Task<string?> OutsidersAsync() => Task.FromResult<string?>(null);

    public void Dispose() => folderLock.Dispose();

    private void Replace<T>(string path, IGrainState<T> grainState, byte[]? bytes)
    {
        lock (writing)
        {
            if (ETag(Content(path)) != grainState.ETag)
            {
                throw new InconsistentStateException($"{path} has changed since it was read.");
            }

            if (bytes is null)
            {
                DurableFile.Delete(path);
            }
            else
            {
                DurableFile.Write(path, bytes);
            }
        }

        (grainState.ETag, grainState.RecordExists) = (ETag(bytes), bytes is not null);
    }

    /// <summary>Only a missing file means "no state". Any other failure to read is an error.</summary>
    private static byte[]? Content(string path)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private static string? ETag(byte[]? bytes) => bytes is null ? null : Convert.ToHexString(SHA256.HashData(bytes));

    private string PathOf(string stateName, GrainId grainId) =>
        Path.Combine(folder, FileName(stateName, grainId.Key.ToString()));
}
