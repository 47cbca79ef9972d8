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
        "pdf",
        PdfFields.Hash,
        "born",
        "sqrtS",
        .. ColliderFields.Dependent,
        "showers",
        "colour",
        "matching",
        "spin",
        "observables",
        "alphaS",
        "lambda",
        "multiplicity",
        "slice",
        SingletPt.SpecName,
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
        "separated",
        "plugins",
    ];

    /// <exception cref="SpecException">With every problem found.</exception>
    public static RunSpec Read(string text, Catalogue? catalogue = null) =>
        Read(Encoding.UTF8.GetBytes(text), catalogue);

    /// <exception cref="SpecException">With every problem found.</exception>
    public static RunSpec Read(ReadOnlySpan<byte> bytes, Catalogue? catalogue = null) =>
        Read(Document(bytes), catalogue ?? Catalogue.BuiltIn);

    /// <exception cref="SpecException">With every problem found.</exception>
    public static RunSpec Read(MapNode document, Catalogue catalogue) =>
        Planned(document, catalogue, root =>
            Bind(root, catalogue) is var spec && root.IsSound ? PluginFields.Record(root, spec, catalogue) : spec
        );

    /// <summary>Reads the fields that are to change in a run's spec. Whether the run can follow is not decided here.</summary>
    public static RunSpec ReadExtension(ReadOnlySpan<byte> bytes, RunSpec spec, Catalogue catalogue)
    {
        catalogue = spec.PdfSha256 is null ? catalogue : catalogue with { StoredGrid = spec.PdfSha256 };
        MapNode fields = bytes.IsEmpty ? MapNode.Empty : Document(bytes);

        // As changes, repeated fields would pass in silence.
        SpecChange[] changes = Checked(fields, _ => SpecChange.In(fields).ToArray());
        MapNode Changed(RunSpec stored) => SpecChange.Apply(changes, (MapNode)Parse(stored.ToJson()).WithoutLines());

        if (changes.FirstOrDefault(change => PluginFields.Sources.Any(change.IsOf)) is { } source)
        {
            PluginFields.RequireLoaded(spec, catalogue, SpecProblem.Printable(source.Path[0]));
            return Read(Changed(spec), catalogue).WithTestsOf(spec);
        }

        // The record of its plug-ins cannot change, so the run does not need them to be loaded.
        return changes is []
            ? spec
            : Planned(Changed(spec with { Plugins = null }), catalogue, root =>
                Bind(root, catalogue.For(spec)).WithTestsOf(spec) with { Plugins = spec.Plugins }
            );
    }

    /// <summary>The fields as they are written, with no check but that of the syntax.</summary>
    public static MapNode Document(ReadOnlySpan<byte> bytes)
    {
        SpecNode document = Parse(SpecText.Decode(bytes));

        // Editors use "$schema" to find the JSON Schema.
        return document is MapNode map
            ? map with
            {
                Entries = [.. map.Entries.Where(entry => entry.Key != "$schema")],
            }
            : throw new SpecException(
                SpecProblem.WholeSpec,
                "must be a mapping of fields, such as 'events: 1e6'.",
                document.Line
            );
    }

    private static T Checked<T>(MapNode document, Func<SpecSection, T> bind)
    {
        List<SpecProblem> problems = [];
        T bound = bind(new SpecSection(document, Fields, "", problems));
        return problems.Count == 0 ? bound : throw new SpecException([.. problems.Take(SpecLimits.ProblemsShown)]);
    }

    /// <summary>The points are counted on the very spec that is returned, so that its plan serves the caller too.</summary>
    private static RunSpec Planned(MapNode document, Catalogue catalogue, Func<SpecSection, RunSpec> bind) =>
        Checked(document, root =>
        {
            RunSpec spec = bind(root);
            if (root.IsSound && RunPlan.Of(spec, catalogue).Points.Count is > SpecLimits.Points and int points)
            {
                root.Report(
                    "showers",
                    $"the run would have {points} points; the limit is {SpecLimits.Points}. Divide it by shower."
                );
            }

            return spec;
        });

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
        string[] showers = [.. catalogue.Showers.Select(model => model.Name)];
        var spec = new RunSpec
        {
            Name = root.Label("name") ?? $"{kind?.ToName()}-{process.ToName()}",
            Kind = kind ?? default,
            Process = process,
            Colour = root.Choice<ColourScheme>("colour") ?? ColourScheme.Leading,
            Spin = root.Flag("spin") is true ? true : null,
            Showers = root.Names("showers", showers, _ => catalogue.AdviceOnUnknownName()) ?? [showers[0]],
        };
        if (kind is null)
        {
            return spec;
        }

        spec = spec with { Seed = root.Whole("seed", 0, long.MaxValue, SpecNumbers.Seed) ?? 1 };
        if (kind != RunKind.FixedOrder)
        {
            spec = spec with { Matching = ReadMatching(root, spec) };
        }

        spec = LegFields.Bind(root, spec, catalogue);
        spec = RunKinds.Of(spec.Kind).Bind(root, spec, catalogue.Of(spec));
        root.ReportUnread($"does not apply to kind: {spec.Kind.ToName()}.");
        return spec;
    }

    private static MatchingScheme? ReadMatching(SpecSection root, RunSpec spec)
    {
        if (root.Choice<MatchingScheme>("matching") is not ({ } scheme and not MatchingScheme.None))
        {
            return null;
        }

        // The hardest emission from legs needs nothing of a shower's map.
        if (spec.ToBorn().HasLegs && scheme == MatchingScheme.Nlo)
        {
            return scheme;
        }

        if (spec.Showers.Except(ShowerModels.All.Select(model => model.Name)).FirstOrDefault() is { } foreign)
        {
            root.Report(
                "matching",
                ShowerModels.Published.Any(model => model.Name == foreign)
                    ? $"is for the nine showers that share the paper's kernels, and '{foreign}' has its own."
                    : $"is for the built-in showers, and '{foreign}' is a plug-in's."
            );
        }
        else if (
            spec
                .Showers.Select(name => scheme.Obstacle(spec.Process, ShowerModels.Named(name)))
                .OfType<string>()
                .FirstOrDefault() is
            { } cause
        )
        {
            root.Report("matching", cause);
        }

        return scheme;
    }

    [GeneratedRegex(@"\A\s*(\{|//|/\*)")]
    private static partial Regex StartsAsJson();

    [GeneratedRegex(@"(^|\s)/[/*]")]
    private static partial Regex JsonComment();
}
