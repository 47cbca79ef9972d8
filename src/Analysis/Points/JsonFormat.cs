using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace JetRecoil.Analysis;

/// <summary>The one JSON dialect of specs, summaries, stored state and the API.</summary>
internal static class JsonFormat
{
    public static JsonSerializerOptions Compact { get; } = Apply(new JsonSerializerOptions());

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true, NewLine = "\n" };

    /// <summary>For what may be damaged or foreign: a missing field or a null that the type forbids is an error.</summary>
    public static JsonSerializerOptions Strict { get; } =
        new(Compact) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    public static string ProductVersion { get; } =
        typeof(JsonFormat)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    public static JsonSerializerOptions Apply(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
        return options;
    }
}
