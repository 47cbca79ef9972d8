namespace JetRecoil.Runs;

/// <summary>
/// Typed access to one mapping of a spec. A bad value is recorded and read as absent, so that one pass reports all
/// the problems.
/// </summary>
internal sealed class SpecSection
{
    private readonly Dictionary<string, MapEntry> entries = [];
    private readonly HashSet<string> read = [];
    private readonly List<SpecProblem> problems;
    private readonly string prefix;

    public SpecSection(MapNode map, IReadOnlyCollection<string> fields, string prefix, List<SpecProblem> problems)
    {
        (this.prefix, this.problems) = (prefix, problems);
        foreach (MapEntry entry in map.Entries.TakeWhile(_ => problems.Count < SpecLimits.ProblemsShown))
        {
            if (SpecNames.Match(entry.Key, fields) is not { } field)
            {
                string advice = SpecNumbers.IsDigits(entry.Key)
                    ? $"Is it the rest of a number with a decimal comma? {SpecNumbers.DecimalCommaAdvice}"
                    : SpecNames.Suggest(entry.Key, fields);
                Report(SpecProblem.Printable(entry.Key), $"unknown field. {advice}", entry.Line);
            }
            else if (!entries.TryAdd(field, entry))
            {
                Report(
                    field,
                    Invariant($"is repeated; it was first given on line {entries[field].Line}. Keep one."),
                    entry.Line
                );
            }
        }
    }

    public bool IsSound => problems.Count == 0;

    public bool Has(string field) => entries.ContainsKey(field);

    public void Report(string field, string message, int? line = null) =>
        problems.Add(
            new SpecProblem(prefix + field, message, line ?? entries.GetValueOrDefault(field.Split('.')[0])?.Line)
        );

    /// <summary>A field that is known but was never asked for would otherwise be ignored in silence.</summary>
    public void ReportUnread(string reason)
    {
        foreach (string field in entries.Keys.Except(read))
        {
            Report(field, reason);
        }
    }

    /// <summary>Reports each of these fields that is given. With no reason, they only count as read.</summary>
    public void Refuse(string? reason, params string[] fields)
    {
        read.UnionWith(fields);
        foreach (string field in fields.Where(field => reason is not null && Has(field)))
        {
            Report(field, reason!);
        }
    }

    /// <summary>Unlike <see cref="Node"/>, this neither counts as reading the field nor reports anything.</summary>
    public SpecNode? Peek(string field) => entries.GetValueOrDefault(field)?.Value;

    public SpecNode? Node(string field)
    {
        read.Add(field);
        SpecNode? node = entries.GetValueOrDefault(field)?.Value;
        if (node is ScalarNode { Text: null })
        {
            Report(field, "has no value. Give one, or leave the field out for its default.");
            return null;
        }

        return node;
    }

    public SpecSection Section(string field, params string[] fields) => Section(field, Node(field), fields);

    public SpecSection Section(string field, SpecNode? node, params string[] fields)
    {
        if (node is not (null or MapNode))
        {
            Report(field, $"must be a mapping with the fields {string.Join(", ", fields)}.", node.Line);
        }

        return new SpecSection(node as MapNode ?? MapNode.Empty, fields, $"{prefix}{field}.", problems);
    }

    public void Require(SpecNode node, params string[] fields)
    {
        foreach (string field in fields.Where(field => node is MapNode && !Has(field)))
        {
            Report(field, "is missing.", node.Line);
        }
    }

    /// <summary>Free text. Without control characters it cannot forge a log line or drive a terminal.</summary>
    public string? Label(string field, int longest = SpecLimits.NameLength) =>
        One(field, text =>
            text.Trim() is { Length: > 0 } label && label.Length <= longest && !label.Any(char.IsControl)
                ? label
                : throw new FormatException(
                    Invariant($"must be one line of 1 to {longest} characters, with no control characters.")
                )
        );

    public double? Real(string field, Allowed allowed) => One<double?>(field, text => CheckedReal(text, allowed));

    public long? Whole(string field, long least, long most, Func<string, decimal>? read = null) =>
        One<long?>(field, text =>
            (read ?? SpecNumbers.Whole)(text) is var value && value >= least && value <= most
                ? (long)value
                : throw new FormatException(
                    Invariant(
                        $"must be {(least == 1 ? "positive, " : "")}from {least} to {most}, but is {SpecProblem.Quote(text)}."
                    )
                )
        );

    public T? Choice<T>(string field)
        where T : struct, Enum => One<T?>(field, text =>
        {
            Dictionary<string, T> values = Enum.GetValues<T>().ToDictionary(value => value.ToName());
            return values[CheckedName(text, values.Keys)];
        });

    public bool? Flag(string field) =>
        One<bool?>(field, text =>
            SpecNames.Match(text, ["true", "yes", "on"]) is not null ? true
            : SpecNames.Match(text, ["false", "no", "off"]) is not null ? false
            : throw new FormatException($"must be true or false, but is {SpecProblem.Quote(text)}.")
        );

    public string? Name(string field, IReadOnlyCollection<string> choices) =>
        One(field, text => CheckedName(text, choices));

    /// <summary>With <paramref name="advice"/> on a name that is none of the choices.</summary>
    public string[]? Names(string field, IReadOnlyCollection<string> choices, Func<string, string>? advice = null) =>
        Many(field, choices.Count, text => CheckedName(text, choices, advice));

    public double[]? Reals(string field, int most, Allowed allowed) =>
        Many(field, most, text => CheckedReal(text, allowed));

    /// <summary>The items of a list; a single value counts as a list of one.</summary>
    public IReadOnlyList<SpecNode>? Items(string field, int most)
    {
        IReadOnlyList<SpecNode>? items = Node(field) switch
        {
            null => null,
            ListNode list => list.Items,
            var single => [single],
        };
        if (items?.Count is 0 || items?.Count > most)
        {
            Report(
                field,
                items.Count == 0 ? "is an empty list." : Invariant($"has {items.Count} values; the limit is {most}.")
            );
            return null;
        }

        return items;
    }

    private T? One<T>(string field, Func<string, T> parse) =>
        Node(field) is { } node && TryParse(field, node, parse, out T? value) ? value : default;

    private T[]? Many<T>(string field, int most, Func<string, T> parse)
    {
        // A short list of names with a repeat should be told of the repeat, not of the limit.
        if (Items(field, Math.Max(most, Bounds.Couplings)) is not { } items)
        {
            return null;
        }

        if (items.Zip(items.Skip(1)).FirstOrDefault(IsSplitNumber) is (ScalarNode first, ScalarNode second))
        {
            Report(
                field,
                $"{SpecProblem.Quote($"{first.Text},{second.Text}")} has a decimal comma. {SpecNumbers.DecimalCommaAdvice}",
                first.Line
            );
            return null;
        }

        List<T> values = [];
        foreach (SpecNode item in items)
        {
            if (!TryParse(field, item, parse, out T? value))
            {
                return null;
            }

            if (values.Contains(value!))
            {
                Report(field, Invariant($"{value} is repeated."), item.Line);
                return null;
            }

            values.Add(value!);
        }

        return [.. values];

        // "0,118" splits into 0 and 118, and "-0,42" into -0 and 42, which shows as a list where neither is allowed.
        bool IsSplitNumber((SpecNode, SpecNode) pair) =>
            pair is (ScalarNode { Text: { } a }, ScalarNode { Text: { } b })
            && (
                SpecNumbers.IsSplitAtComma(a, b)
                || (field is "alphaS" or "lambda" && SpecNumbers.IsZero(a) && SpecNumbers.IsDigits(b))
            );
    }

    private bool TryParse<T>(string field, SpecNode node, Func<string, T> parse, out T? value)
    {
        try
        {
            value = node is ScalarNode { Text: { } text }
                ? parse(text)
                : throw new FormatException("needs a single value here, not a list, a mapping or a blank.");
            return true;
        }
        catch (FormatException error)
        {
            Report(field, error.Message, node.Line);
            value = default;
            return false;
        }
    }

    private static double CheckedReal(string text, Allowed allowed) =>
        SpecNumbers.Real(text) is var value && allowed.Holds(value)
            ? value
            : throw new FormatException($"must be {allowed.Description}, but is {SpecProblem.Quote(text)}.");

    private static string CheckedName(
        string text,
        IReadOnlyCollection<string> choices,
        Func<string, string>? advice = null
    ) =>
        SpecNames.Match(text, choices)
        ?? throw new FormatException(
            $"{SpecProblem.Quote(text)} is unknown. {SpecNames.Suggest(text, choices)} {advice?.Invoke(text)}".TrimEnd()
        );
}
