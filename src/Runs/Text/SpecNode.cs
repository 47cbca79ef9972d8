using System.Text.Json;

namespace JetRecoil.Runs;

/// <summary>A JSON or YAML value, with the line where it starts.</summary>
internal abstract record SpecNode(int Line)
{
    /// <summary>For a value that stands in no text of the user's.</summary>
    public const int NoLine = 0;

    public static void CheckDepth(int depth, int line)
    {
        if (depth > SpecLimits.Depth)
        {
            throw new SpecException(
                SpecProblem.WholeSpec,
                Invariant($"is nested deeper than the limit of {SpecLimits.Depth} levels."),
                line
            );
        }
    }

    public SpecNode WithoutLines() =>
        this switch
        {
            ListNode list => new ListNode(NoLine, [.. list.Items.Select(item => item.WithoutLines())]),
            MapNode map => new MapNode(
                NoLine,
                [.. map.Entries.Select(entry => new MapEntry(entry.Key, NoLine, entry.Value.WithoutLines()))]
            ),
            _ => this with { Line = NoLine },
        };

    /// <summary>Every value is a string, which a spec allows, so it reads back as it was written.</summary>
    public string ToJson() =>
        this switch
        {
            ListNode list => $"[{string.Join(',', list.Items.Select(item => item.ToJson()))}]",
            MapNode map =>
                $"{{{string.Join(',', map.Entries.Select(entry => $"{JsonSerializer.Serialize(entry.Key)}:{entry.Value.ToJson()}"))}}}",
            _ => JsonSerializer.Serialize(((ScalarNode)this).Text),
        };
}

/// <summary>A single value. Its text is null if it was left empty.</summary>
internal sealed record ScalarNode(int Line, string? Text) : SpecNode(Line);

internal sealed record ListNode(int Line, IReadOnlyList<SpecNode> Items) : SpecNode(Line);

/// <summary>Entries as written: a repeated key is still there, to be reported.</summary>
internal sealed record MapNode(int Line, IReadOnlyList<MapEntry> Entries) : SpecNode(Line)
{
    public static MapNode Empty { get; } = new(NoLine, []);
}

internal sealed record MapEntry(string Key, int Line, SpecNode Value);
