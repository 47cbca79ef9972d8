using System.Text.Json;

namespace JetRecoil.Analysis;

internal static class EnumNames
{
    /// <summary>An enum value as it is written in specs, in results and in the keys of random numbers.</summary>
    public static string ToName<T>(this T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
