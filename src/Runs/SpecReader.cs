using System.Text;
using System.Text.RegularExpressions;

namespace JetRecoil.Runs;

/// <summary>The one way in for a spec, from a file, standard input or a request.</summary>
internal static partial class SpecReader
{
    public static readonly string[] Fields =
    [
        "name",
        "kind",
        "process",
        "showers",
        "colour",
        "matching",
        "observables",
        "alphaS",
        "lambda",
        "multiplicity",
        "slice",
        "window",
        "tolerance",
        "seed",
        .. StatisticsFields.Names,
        "energy",
        "cutoff",
        "variations",
        "yCut",
        "bins",
        "tests",
        "baseEvents",
        "plugins",
    ];

    /// <exception cref="SpecException">With every problem found.</exception>
    public static RunSpec Read(string text, Catalogue? catalogue = null) =>
        Read(Encoding.UTF8.GetBytes(text), catalogue);

    /// <exception cref="SpecException">With every problem found.</exception>
    public static RunSpec Read(ReadOnlySpan<byte> bytes, Catalogue? catalogue = null) =>
        Read(bytes, Fields, root => Bind(root, catalogue ?? Catalogue.BuiltIn));

    /// <summary>Reads new values of <see cref="StatisticsFields"/> for an existing spec.</summary>
    public static RunSpec ReadExtension(ReadOnlySpan<byte> bytes, RunSpec spec, Catalogue catalogue) =>
        Read(bytes, StatisticsFields.Names, root =>
        {
            RunSpec extended = RunKinds.Of(spec.Kind).Extend(root, spec, catalogue.For(spec));
            if (!root.Has("events") && !root.Has("precision"))
            {
                throw new SpecException("events", "give events or precision.");
            }

            root.ReportUnread($"does not apply to kind: {spec.Kind.ToName()}.");
            return extended;
        });

    private static RunSpec Read(ReadOnlySpan<byte> bytes, string[] fields, Func<SpecSection, RunSpec> bind)
    {
        SpecNode document = Parse(SpecText.Decode(bytes));
        if (document is not MapNode map)
        {
            throw new SpecException(
                SpecProblem.WholeSpec,
                "must be a mapping of fields, such as 'events: 1e6'.",
                document.Line
            );
        }

        // Editors use "$schema" to find the JSON Schema.
        map = map with { Entries = [.. map.Entries.Where(entry => entry.Key != "$schema")] };
        List<SpecProblem> problems = [];
        RunSpec spec = bind(new SpecSection(map, fields, "", problems));
        return problems.Count == 0 ? spec : throw new SpecException([.. problems.Take(SpecLimits.ProblemsShown)]);
    }

    private static SpecNode Parse(string text)
    {
        if (!StartsAsJson().IsMatch(text))
        {
            return new YamlSpecParser(text).Parse();
        }

        try
        {
            return new JsonSpecParser(text).Parse();
        }
        catch (SpecException asJson) when (!JsonComment().IsMatch(text))
        {
            // Almost-JSON, with bare keys, single quotes or # comments, is often good YAML.
            return ParseFlowYaml(text, text.Contains("\":", StringComparison.Ordinal) ? asJson : null);
        }
    }

    private static SpecNode ParseFlowYaml(string text, SpecException? betterMessage)
    {
        try
        {
            return new YamlSpecParser(text).Parse();
        }
        catch (SpecException) when (betterMessage is not null)
        {
            throw betterMessage;
        }
    }

    private static RunSpec Bind(SpecSection root, Catalogue catalogue)
    {
        PluginFields.CheckPins(root, catalogue);
        RunKind? kind = root.Choice<RunKind>("kind") ?? (root.Has("kind") ? null : RunKind.Scan);
        BornProcess process = root.Choice<BornProcess>("process") ?? BornProcess.QQ;
        var spec = new RunSpec
        {
            Name = root.Label("name") ?? $"{kind?.ToName()}-{process.ToName()}",
            Kind = kind ?? default,
            Process = process,
            Colour = root.Choice<ColourScheme>("colour") ?? ColourScheme.Leading,
            Showers = root.Names("showers", [.. catalogue.Showers.Select(model => model.Name)])
                ?? [catalogue.Showers[0].Name],
        };
        if (kind is null)
        {
            return spec;
        }

        spec = spec with { Seed = root.Whole("seed", 0, long.MaxValue) ?? 1 };
        if (kind != RunKind.FixedOrder)
        {
            spec = spec with { Matching = ReadMatching(root, spec.Showers) };
        }

        spec = RunKinds.Of(spec.Kind).Bind(root, spec, catalogue);
        root.ReportUnread($"does not apply to kind: {spec.Kind.ToName()}.");
        if (root.IsSound && new RunPlan(spec, catalogue).Points.Count is > SpecLimits.Points and int points)
        {
            root.Report(
                "showers",
                Invariant($"the run would have {points} points; the limit is {SpecLimits.Points}. Divide it by shower.")
            );
        }

        return root.IsSound ? PluginFields.Record(root, spec, catalogue) : spec;
    }

    private static MatchingScheme? ReadMatching(SpecSection root, string[] showers)
    {
        if (root.Choice<MatchingScheme>("matching") != MatchingScheme.Nlo)
        {
            return null;
        }

        if (showers.Except(ShowerModels.All.Select(model => model.Name)).FirstOrDefault() is { } foreign)
        {
            root.Report("matching", $"is for the built-in showers, and '{foreign}' is a plug-in's.");
        }

        return MatchingScheme.Nlo;
    }

    [GeneratedRegex(@"\A\s*(\{|//|/\*)")]
    private static partial Regex StartsAsJson();

    [GeneratedRegex(@"(^|\s)/[/*]")]
    private static partial Regex JsonComment();
}
