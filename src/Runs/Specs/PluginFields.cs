namespace JetRecoil.Runs;

/// <summary>The field <c>plugins</c>. It is filled in from the names that a spec uses; a spec that has it already pins the files.</summary>
internal static class PluginFields
{
    public const string WhyFilesDiffer =
        "A plug-in is known by the bytes of its .dll, which change with its code, the .NET SDK, the release of JetRecoil "
        + "and the project's settings. Build it once, and give a copy of that file to every run.";

    /// <summary>The fields on which it depends.</summary>
    public static readonly string[] Sources = ["showers", "observables", "lambda", "plugins"];

    private static readonly string[] Fields = ["name", "sha256", "showers", "observables"];

    /// <summary>Call this first: if a pinned plug-in is missing, that explains the unknown names.</summary>
    public static void CheckPins(SpecSection root, Catalogue catalogue)
    {
        foreach ((int i, SpecNode item) in (root.Items("plugins", SpecLimits.Plugins) ?? []).Index())
        {
            SpecSection pin = root.Section(Invariant($"plugins[{i}]"), item, Fields);
            pin.Require(item, "sha256");
            if (
                pin.Label("sha256") is { } hash
                && !Loaded(catalogue).Any(plugin => plugin.Sha256.Equals(hash, StringComparison.OrdinalIgnoreCase))
            )
            {
                root.Report(
                    "plugins",
                    $"no plug-in with the SHA-256 {SpecProblem.Printable(hash, 64)} is loaded. Leave this field out to "
                        + $"use the plug-ins that are, or {catalogue.PluginAdvice}"
                        + (Loaded(catalogue).Count > 0 ? $" {WhyFilesDiffer}" : ""),
                    item.Line
                );
            }
        }
    }

    /// <returns>For a refusal: that two runs have different builds of one plug-in, or null if they have not.</returns>
    public static string? OtherBuild(RunSpec one, RunSpec other) =>
        (
            from own in one.Plugins ?? []
            from theirs in other.Plugins ?? []
            where own.Name == theirs.Name && !other.Plugins!.Any(any => any.Sha256 == own.Sha256)
            select $"{own} and {theirs} are different files. {WhyFilesDiffer}"
        ).FirstOrDefault();

    /// <returns>For a refusal: that a name which was a built-in one in a run would become a plug-in's, or null.</returns>
    public static string? NameTakenOver(RunSpec before, RunSpec after)
    {
        static IEnumerable<string> OfPlugins(RunSpec spec) =>
            (spec.Plugins ?? []).SelectMany(plugin =>
                plugin.Showers.Select(one => one.Name).Concat(plugin.Observables.Select(one => one.Name))
            );
        return before
            .Showers.Concat(before.Observables ?? [])
            .Except(OfPlugins(before))
            .Where(name => SpecNames.Match(name, OfPlugins(after)) is not null)
            .Select(name =>
                $"'{name}' is the built-in one in this run, and means another while that plug-in is loaded."
            )
            .FirstOrDefault();
    }

    /// <summary>For comparing specs. An earlier release did not check a shape's F, and so recorded no doubt.</summary>
    public static RunSpec WithoutDoubts(RunSpec spec) =>
        spec with
        {
            Plugins = spec
                .Plugins?.Select(plugin =>
                    plugin with { Observables = [.. plugin.Observables.Select(one => one with { Doubt = null })] }
                )
                .ToArray(),
        };

    public static void RequireLoaded(RunSpec spec, Catalogue catalogue, string changedField)
    {
        if (
            spec.Plugins?.ExceptBy(Loaded(catalogue).Select(one => one.Sha256), one => one.Sha256).FirstOrDefault() is
            { } lacking
        )
        {
            throw new SpecException(
                changedField,
                $"can change only if the gateway has the run's plug-in {lacking}. Start it with --plugin and that file."
            );
        }
    }

    /// <summary>For a spec that is sound otherwise.</summary>
    public static RunSpec Record(SpecSection root, RunSpec spec, Catalogue catalogue)
    {
        try
        {
            PluginRecord[] used =
            [
                .. Loaded(catalogue)
                    .Select(plugin => UsedOf(plugin, spec, catalogue.Plugins!))
                    .Where(plugin => plugin.Showers.Length + plugin.Observables.Length > 0)
                    .OrderBy(plugin => plugin.Sha256, StringComparer.Ordinal),
            ];
            return spec with { Plugins = used is [] ? null : used };
        }
        catch (PluginException error)
        {
            root.Report("observables", error.Message);
            return spec;
        }
    }

    private static IReadOnlyList<PluginRecord> Loaded(Catalogue catalogue) => catalogue.Plugins?.Records ?? [];

    private static PluginRecord UsedOf(PluginRecord plugin, RunSpec spec, IPlugins plugins)
    {
        PluginObservable WithFactors(PluginObservable observable)
        {
            if (observable.Beta is not { } beta || spec.Lambda is null)
            {
                return observable;
            }

            double[] slopes = Array.ConvertAll(spec.Lambda, lambda =>
                spec.ToSetup().ResummationAt(lambda).RadiatorSlope(beta)
            );
            return plugins.WithFactors(plugin, observable.Name, slopes);
        }

        string[] own = spec.ToSetup().Reaction.TakesOwnObservables ? spec.Observables ?? [] : [];
        return plugin with
        {
            Showers =
            [
                .. from shower in plugin.Showers
                where spec.Showers.Contains(shower.Name)
                select shower with { Incoming = spec.ToBorn().HasLegs },
            ],
            Observables = [.. plugin.Observables.Where(one => own.Contains(one.Name)).Select(WithFactors)],
        };
    }
}
