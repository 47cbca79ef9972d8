namespace JetRecoil.Runs;

/// <summary>A new value for one field, applied to a spec's text before that is checked.</summary>
/// <param name="Path">The field, after the mappings that hold it.</param>
/// <param name="Value">Null takes the field out, which gives it its default.</param>
internal sealed record SpecChange(string[] Path, SpecNode? Value)
{
    private const string Bins = "bins";

    private static readonly string[] Lists = ["showers", "observables", "alphaS", "lambda", "tests", "baseEvents"];
    private static readonly string[] Sections = ["window", "slice", "multiplicity", Bins];

    /// <summary>Reads FIELD=VALUE. The value is YAML, but a name is taken as it is, and a list needs no brackets.</summary>
    /// <exception cref="FormatException">It has another form.</exception>
    public static SpecChange Parse(string assignment)
    {
        if (
            assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [var field, var text]
            || PathOf(field, text) is not { Length: <= SpecLimits.Depth } path
            || path.Contains("")
        )
        {
            throw new FormatException($"{SpecProblem.Quote(assignment)} is not FIELD=VALUE, as in events=1e6.");
        }

        try
        {
            return new(path, text == "" ? null : ValueOf(path, text));
        }
        catch (SpecException error)
        {
            throw new FormatException($"the value of {SpecProblem.Quote(field)} {error.Problems[0].Message}");
        }
    }

    /// <summary>One change for each field of a mapping. Those of a section leave its other fields as they are.</summary>
    public static IEnumerable<SpecChange> In(MapNode fields) =>
        fields.Entries.SelectMany(entry =>
            entry.Value is MapNode section && IsAmong(entry.Key, Sections)
                ? section.Entries.Select(inner => new SpecChange([entry.Key, inner.Key], inner.Value))
                : [new SpecChange([entry.Key], entry.Value)]
        );

    /// <summary>A spec has events or a precision, so a change that gives one takes out the spec's other.</summary>
    public static MapNode Apply(IReadOnlyList<SpecChange> changes, MapNode spec)
    {
        bool Gives(string field) => changes.Any(change => change.Value is not null && change.IsOf(field));
        string[] displaced =
            Gives("events") ? ["precision", "maxEvents"]
            : Gives("precision") ? ["events"]
            : [];
        MapNode rest = spec with { Entries = [.. spec.Entries.Where(entry => !IsAmong(entry.Key, displaced))] };
        return changes.Aggregate(rest, (map, change) => change.ApplyAt(0, map));
    }

    public bool IsOf(string field) => SpecNames.AreSame(Path[0], field);

    private static bool IsAmong(string field, string[] fields) => SpecNames.Match(field, fields) is not null;

    /// <summary>
    /// Only an observable can have a dot in its name, as FC0.5 has. So all that follows <c>bins</c> is its name, but for a
    /// last part that gives one value of a range. A key may be quoted, as in a file.
    /// </summary>
    private static string[] PathOf(string field, string value)
    {
        string[] parts = [.. field.Split('.').Select(part => part.Trim(' ', '"', '\''))];
        if (parts.Length < 3 || !IsAmong(parts[0], [Bins]))
        {
            return parts;
        }

        return IsAmong(parts[^1], SpecRanges.Fields) && !IsBracketed(value)
            ? [parts[0], string.Join('.', parts[1..^1]), parts[^1]]
            : [parts[0], string.Join('.', parts[1..])];
    }

    private static SpecNode ValueOf(string[] path, string text)
    {
        if (path is [var only] && IsAmong(only, ["name"]))
        {
            return new ScalarNode(SpecNode.NoLine, text);
        }

        bool takesList = IsAmong(path[^1], Lists) || (path is [var section, _] && IsAmong(section, [Bins]));
        string yaml = takesList && text.Contains(',') && !IsBracketed(text) ? $"[{text}]" : text;
        return new YamlSpecParser(SpecText.WithPlainSpaces(yaml)).ParseValue().WithoutLines();
    }

    private static bool IsBracketed(string text) => text is ['[' or '{', ..];

    private MapNode ApplyAt(int depth, MapNode map)
    {
        ILookup<bool, MapEntry> named = map.Entries.ToLookup(entry => SpecNames.AreSame(entry.Key, Path[depth]));
        var inner = named[true].FirstOrDefault()?.Value as MapNode;
        if (Value is null && !named[true].Any())
        {
            // A misspelt field would else stay in force, in silence.
            throw new SpecException(
                SpecProblem.WholeSpec,
                $"{SpecProblem.Quote(string.Join('.', Path))} is not in the spec, so it cannot be taken out."
            );
        }

        SpecNode? value = depth + 1 == Path.Length ? Value : ApplyAt(depth + 1, inner ?? MapNode.Empty);
        return map with
        {
            Entries = value is null ? [.. named[false]] : [.. named[false], new(Path[depth], value.Line, value)],
        };
    }
}
