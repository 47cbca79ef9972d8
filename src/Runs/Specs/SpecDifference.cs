using System.Text.Json.Nodes;

namespace JetRecoil.Runs;

/// <summary>A field in which two specs differ.</summary>
/// <param name="Field">Its path, such as <c>window.below</c>.</param>
/// <param name="A">Its value in the first; null if that has none.</param>
/// <param name="B">Likewise in the second.</param>
internal sealed record SpecDifference(string Field, JsonNode? A, JsonNode? B)
{
    public static SpecDifference[] Between(RunSpec a, RunSpec b) =>
        [.. Within("", JsonNode.Parse(a.ToJson())!.AsObject(), JsonNode.Parse(b.ToJson())!.AsObject())];

    public static string Text(JsonNode? value) =>
        value switch
        {
            null => "not set",
            JsonArray list => $"[{string.Join(", ", list.Select(Text))}]",
            JsonObject map => $"{{{string.Join(", ", map.Select(field => $"{field.Key}: {Text(field.Value)}"))}}}",
            _ => value.ToString(),
        };

    public override string ToString() =>
        $"{Field} ({SpecProblem.Printable(Text(A))} against {SpecProblem.Printable(Text(B))})";

    private static IEnumerable<SpecDifference> Within(string prefix, JsonObject a, JsonObject b) =>
        a.Concat(b)
            .Select(field => field.Key)
            .Distinct()
            .Where(field => !JsonNode.DeepEquals(a[field], b[field]))
            .SelectMany(field =>
                (a[field], b[field]) is (JsonObject first, JsonObject second)
                    ? Within($"{prefix}{field}.", first, second)
                    : [new SpecDifference(prefix + field, a[field], b[field])]
            );
}
