using System.Text.Json;
using System.Text.Json.Serialization;

namespace JetRecoil.Runs;

/// <summary>A list of one number is written as that number.</summary>
internal sealed class OneOrManyConverter : JsonConverter<double[]>
{
    public override double[]? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Number
            ? [reader.GetDouble()]
            : JsonSerializer.Deserialize<double[]>(ref reader, options);

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options)
    {
        if (value is [var only])
        {
            writer.WriteNumberValue(only);
        }
        else
        {
            JsonSerializer.Serialize(writer, value, options);
        }
    }
}
