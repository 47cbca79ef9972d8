using System.Diagnostics;
using System.Text.Json;

namespace JetRecoil.Grains;

/// <summary>
/// The process in which plug-ins' code runs. It answers its parent over a pair of pipes. If the code loops, overflows its
/// stack or exits, only this process is lost.
/// </summary>
internal sealed class PluginHost
{
    /// <summary>Beyond this, F and its square would leave the range of a double.</summary>
    private const double LargestLnF = 300;

    private readonly TextWriter replies;
    private readonly Watchdog watchdog;
    private Catalogue catalogue = Catalogue.BuiltIn;
    private ChunkComputers? computers;

    public PluginHost(TextWriter replies, TimeSpan timeout)
    {
        this.replies = TextWriter.Synchronized(replies);
        watchdog = new Watchdog(timeout, cause =>
        {
            Send(new PluginReply(cause));
            Process.GetCurrentProcess().Kill();
        });
    }

    /// <summary>Returns when the parent has gone.</summary>
    public void Serve(TextReader requests)
    {
        while (requests.ReadLine() is { } line)
        {
            PluginReply reply = Answer(JsonSerializer.Deserialize<PluginRequest>(line, JsonFormat.Compact)!);
            watchdog.Begin(null);
            Send(reply);
        }
    }

    private void Send(PluginReply reply) => replies.WriteLine(JsonSerializer.Serialize(reply, JsonFormat.Compact));

    private PluginReply Answer(PluginRequest request)
    {
        try
        {
            return request.Load is { } file ? Load(file)
                : request.Factors is { } factors ? Evaluate(factors)
                : Compute(request.Chunk!);
        }
        catch (Exception error)
        {
            return new PluginReply(error.Message + PlaceInPlugin(error));
        }
    }

    private PluginReply Load(byte[] file)
    {
        watchdog.Begin("A constructor");
        var code = PluginCode.Load(file);
        catalogue = code.AddTo(catalogue);
        return new PluginReply(Loaded: code.Record);
    }

    private PluginReply Evaluate(FactorRequest request)
    {
        watchdog.Begin("The call");
        var shape = (EventShape)catalogue.Observable(request.Shape);
        double[] factors = Array.ConvertAll(request.Slopes, shape.LnMultipleEmissionFactor);
        return Array.FindIndex(factors, lnF => !(Math.Abs(lnF) < LargestLnF)) is >= 0 and int wrong
            ? new PluginReply($"It is {factors[wrong]} at R′ = {request.Slopes[wrong]:G4}.")
            : new PluginReply(Factors: factors);
    }

    private PluginReply Compute(ChunkRequest chunk)
    {
        watchdog.Begin("A shower's set-up, or a fixed-order test,");
        computers ??= new ChunkComputers(catalogue, watchdog.Follow);
        (PointResult result, double seconds) = computers.Compute(chunk, CancellationToken.None);
        return result.Histograms.FirstOrDefault(one => !ResultCheck.HasPossibleBins(one)) is { } wild
            ? new PluginReply($"The values of {wild.Layout.Observable} are too large to add up.")
            : new PluginReply(Result: result.Encode(), CpuSeconds: seconds);
    }

    /// <summary>A plug-in is loaded from bytes, and so is the one assembly with no location.</summary>
    private static string PlaceInPlugin(Exception error) =>
        new StackTrace(error.GetBaseException())
            .GetFrames()
            .Select(frame => frame.GetMethod())
            .FirstOrDefault(method => method?.DeclaringType?.Assembly is { IsDynamic: false, Location: "" })
            is { } inPlugin
            ? $" ({error.GetBaseException().GetType().Name} in {inPlugin.DeclaringType!.Name}.{inPlugin.Name})"
            : "";
}
