using System.Text;
using System.Text.Json;

namespace JetRecoil.Runs;

/// <summary>Reads JSON, with comments and trailing commas.</summary>
internal sealed class JsonSpecParser(string text)
{
    private readonly byte[] utf8 = Encoding.UTF8.GetBytes(text);
    private int line = 1,
        counted;

    public SpecNode Parse()
    {
        var reader = new Utf8JsonReader(
            utf8,
            new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
        );
        try
        {
            reader.Read();
            SpecNode root = Value(ref reader);
            reader.Read();
            return root;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string cause = SpecProblem.Printable(error.Message.Split(" LineNumber:")[0], 200);
            throw new SpecException(
                SpecProblem.WholeSpec,
                $"is not valid JSON: {cause}",
                (int?)(error as JsonException)?.LineNumber + 1 ?? line
            );
        }
    }

    private SpecNode Value(ref Utf8JsonReader reader)
    {
        int start = LineOf(reader);
        SpecNode.CheckDepth(reader.CurrentDepth, start);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                List<MapEntry> entries = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    (string key, int keyLine) = (reader.GetString()!, LineOf(reader));
                    reader.Read();
                    entries.Add(new MapEntry(key, keyLine, Value(ref reader)));
                }

                return new MapNode(start, entries);
            case JsonTokenType.StartArray:
                List<SpecNode> items = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(Value(ref reader));
                }

                return new ListNode(start, items);
            case JsonTokenType.String or JsonTokenType.Null:
                return new ScalarNode(start, reader.GetString());
            default:
                return new ScalarNode(start, Encoding.UTF8.GetString(reader.ValueSpan));
        }
    }

    private int LineOf(in Utf8JsonReader reader)
    {
        line += utf8.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
        counted = (int)reader.TokenStartIndex;
        return line;
    }
}
