using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace JetRecoil.Runs;

/// <summary>The one JSON dialect of specs, summaries, stored state and the API.</summary>
internal static class JsonFormat
{
    public static JsonSerializerOptions Compact { get; } = Apply(new JsonSerializerOptions());

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true, NewLine = "\n" };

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
