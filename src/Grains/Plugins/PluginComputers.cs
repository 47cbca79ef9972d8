namespace JetRecoil.Grains;

/// <summary>The processes in which one thread computes runs with plug-ins: one for each set of them, so that none can harm another.</summary>
internal sealed class PluginComputers(PluginSet plugins)
{
    private readonly Dictionary<string, PluginProcess> processes = [];

    public (PointResult Result, double CpuSeconds) Compute(
        RunSpec spec,
        ChunkRequest chunk,
        CancellationToken cancellation
    )
    {
        string key = string.Concat(spec.Needs().Select(need => need.Sha256));
        PluginProcess process = processes.GetValueOrDefault(key)
            ?? plugins.Start(spec.Plugins!, plugins.Grids.Of(spec.PdfSha256), cancellation);
        processes[key] = process;
        try
        {
            PluginReply reply = process.Ask(new PluginRequest(Chunk: chunk), cancellation);
            return (PointResult.Decode(reply.Result!), reply.CpuSeconds);
        }
        catch
        {
            processes.Remove(key);
            process.Dispose();
            throw;
        }
    }

    public void StopAll()
    {
        foreach (PluginProcess process in processes.Values)
        {
            process.Dispose();
        }

        processes.Clear();
    }
}
