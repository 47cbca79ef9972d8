namespace JetRecoil.Runs;

/// <summary>All that planning, judging and drawing need to know of a plug-in. With it, a run opens without the code.</summary>
/// <param name="Name">Of its assembly.</param>
/// <param name="Sha256">Of its file, in lower-case hexadecimal.</param>
/// <param name="Showers">In a spec, those that the run uses.</param>
/// <param name="Observables">Likewise.</param>
internal sealed record PluginRecord(string Name, string Sha256, PluginShower[] Showers, PluginObservable[] Observables)
{
    public override string ToString() => $"{Name} (SHA-256 {Sha256[..12]}…)";
}

internal sealed record PluginShower(string Name, double Beta, bool HasJets);

/// <summary>An observable of a plug-in.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Beta">β_obs, if it is an event shape.</param>
/// <param name="LnF">In a spec, the pair [R′, ln F] for each λ of the run.</param>
internal sealed record PluginObservable(string Name, double? Beta = null, double[][]? LnF = null);

/// <summary>The plug-ins that a process was started with.</summary>
internal interface IPlugins
{
    IReadOnlyList<PluginRecord> Records { get; }

    /// <exception cref="PluginException">The plug-in's code has failed.</exception>
    double[] LnF(PluginRecord plugin, string shape, double[] slopes);
}

/// <summary>A plug-in cannot be used, or its code has failed. The message is meant for its author.</summary>
internal class PluginException(string message) : Exception(message);
