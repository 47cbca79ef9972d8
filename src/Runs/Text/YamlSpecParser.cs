using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace JetRecoil.Runs;

/// <summary>Reads one YAML document from the event stream, so that nesting and aliases are bounded as they come.</summary>
internal sealed class YamlSpecParser(string text)
{
    private readonly Parser parser = new(new StringReader(text));
    private readonly Dictionary<AnchorName, (SpecNode Node, int Size)> anchors = [];
    private int nodes,
        line = 1;

    public SpecNode Parse() =>
        ParseValue() is var root and not ScalarNode { Text: null }
            ? root
            : throw new SpecException(SpecProblem.WholeSpec, "is empty. Write {} for a run with all defaults.");

    /// <summary>The text of one field's value, which may be blank.</summary>
    public SpecNode ParseValue()
    {
        try
        {
            parser.Consume<StreamStart>();
            SpecNode? root = null;
            while (parser.TryConsume<DocumentStart>(out var start))
            {
                SpecNode document = Value(0);
                parser.Consume<DocumentEnd>();
                if (document is not ScalarNode { Text: null })
                {
                    root = root is null
                        ? document
                        : throw Problem(
                            "holds more than one YAML document; give one run per spec.",
                            (int)start.Start.Line
                        );
                }
            }

            return root ?? new ScalarNode(line, null);
        }
        catch (Exception error) when (error is not SpecException)
        {
            if (
                error.Message.Contains("tab", StringComparison.Ordinal)
                && text.IndexOf("\n\t", StringComparison.Ordinal) is >= 0 and int tab
            )
            {
                throw Problem(
                    "is indented with a tab, which YAML does not allow. Use spaces.",
                    SpecText.LineOf(text, tab + 1)
                );
            }

            // The library lets other exceptions out as well: at some unclosed brackets, and at malformed tags.
            string cause =
                error is InvalidOperationException
                    ? "a bracket or a quote is not closed."
                    : SpecProblem.Printable(error.Message, 200);
            throw Problem($"is not valid YAML: {cause}", (int?)(error as YamlException)?.Start.Line ?? line);
        }
    }

    private SpecNode Value(int depth)
    {
        int before = nodes;
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            line = (int)alias.Start.Line;
            if (!anchors.TryGetValue(alias.Value, out (SpecNode Node, int Size) anchored))
            {
                throw Problem($"the alias {SpecProblem.Quote(alias.Value.Value)} has no anchor before it.", line);
            }

            Count(anchored.Size);
            return anchored.Node;
        }

        NodeEvent opening = parser.Consume<NodeEvent>();
        line = (int)opening.Start.Line;
        SpecNode.CheckDepth(depth, line);
        Count(1);
        SpecNode node = opening switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new ScalarNode(
                line,
                null
            ),
            Scalar scalar => new ScalarNode(line, scalar.Value),
            SequenceStart => new ListNode(line, Until<SequenceEnd, SpecNode>(() => Value(depth + 1))),
            _ => new MapNode(line, Until<MappingEnd, MapEntry>(() => Entry(depth + 1))),
        };
        if (!opening.Anchor.IsEmpty)
        {
            anchors[opening.Anchor] = (node, nodes - before);
        }

        return node;
    }

    private MapEntry Entry(int depth) =>
        Value(depth) is ScalarNode { Text: { } key } name
            ? new MapEntry(key, name.Line, Value(depth))
            : throw Problem("a key must be a plain name.", line);

    private List<T> Until<TEnd, T>(Func<T> read)
        where TEnd : ParsingEvent
    {
        List<T> items = [];
        while (!parser.TryConsume<TEnd>(out _))
        {
            items.Add(read());
        }

        return items;
    }

    private void Count(int added)
    {
        if ((nodes += added) > SpecLimits.Nodes)
        {
            throw Problem(
                Invariant($"holds more than the limit of {SpecLimits.Nodes} values, with its aliases expanded."),
                line
            );
        }
    }

    private static SpecException Problem(string message, int line) => new(SpecProblem.WholeSpec, message, line);
}
