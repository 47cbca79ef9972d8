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
    private Catalogue catalogue = Catalogue.BuiltIn with { Grids = new() };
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
                : request.Grid is { } grid ? LoadGrid(grid)
                : request.Factors is { } factors ? Evaluate(factors)
                : Compute(request.Chunk!);
        }
        catch (Exception error)
        {
            return new PluginReply(error.Message + PlaceInPlugin(error), IsOfShape: error is ShapeException);
        }
    }

    private PluginReply Load(byte[] file)
    {
        watchdog.Begin("A constructor, or a shape on its first events,");
        var code = PluginCode.Load(file, onReturn: watchdog.Step);
        catalogue = code.AddTo(catalogue);
        return new PluginReply(Loaded: code.Record);
    }

    /// <summary>Stored specs know a grid by its hash, so its name does not matter.</summary>
    private PluginReply LoadGrid(byte[] file)
    {
        catalogue.Grids.Add(new GridFile("grid", file));
        return new PluginReply();
    }

    private PluginReply Evaluate(FactorRequest request)
    {
        watchdog.Begin("The call");
        var shape = (EventShape)catalogue.Observable(request.Shape);
        double[] slopes = request.Slopes;
        if (shape is MomentumShape own)
        {
            GivenFactor.Check(shape, slopes);
            return new(
                WithFactors: PluginObservable.Of(own) with
                {
                    Computed = Array.ConvertAll(slopes, own.Computed),
                }
            );
        }

        double[][] pairs = Array.ConvertAll(slopes, slope => (double[])[slope, shape.LnMultipleEmissionFactor(slope)]);
        return pairs.FirstOrDefault(pair => !(Math.Abs(pair[1]) < LargestLnF)) is { } wrong
            ? new($"It is {wrong[1]} at R′ = {wrong[0]:G4}.")
            : new(WithFactors: new(shape.Name, shape.Beta, pairs) { Doubt = GivenFactor.Check(shape, slopes) });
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
