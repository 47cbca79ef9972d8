namespace JetRecoil.Runs;

/// <summary>A JSON or YAML value, with the line where it starts.</summary>
internal abstract record SpecNode(int Line)
{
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
}

/// <summary>A single value. Its text is null if it was left empty.</summary>
internal sealed record ScalarNode(int Line, string? Text) : SpecNode(Line);

internal sealed record ListNode(int Line, IReadOnlyList<SpecNode> Items) : SpecNode(Line);

/// <summary>Entries as written: a repeated key is still there, to be reported.</summary>
internal sealed record MapNode(int Line, IReadOnlyList<MapEntry> Entries) : SpecNode(Line);

internal sealed record MapEntry(string Key, int Line, SpecNode Value);
