using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace JetRecoil.Reports;

/// <summary>Reads a summary.json that a user named, which may be foreign, damaged or saved anew by an editor.</summary>
internal static class SummaryReader
{
    /// <summary>Several times the largest that a run writes.</summary>
    private const long MostBytes = 128 << 20;

    /// <exception cref="InvalidDataException">The file is no summary that this release can read.</exception>
    public static RunSummary Read(string file)
    {
        try
        {
            if (new FileInfo(file).Length is 0 or > MostBytes)
            {
                throw new JsonException("It is empty, or far too large.");
            }

            // ReadAllText follows a byte-order mark, such as PowerShell's '>' writes.
            string text = File.ReadAllText(file, new UTF8Encoding(false, throwOnInvalidBytes: true));
            if (JsonSerializer.Deserialize<Head>(text, JsonFormat.Strict)?.FormatVersion > RunSummary.CurrentFormat)
            {
                throw new InvalidDataException($"{file} has the format of a later release. Upgrade to read it.");
            }

            RunSummary? summary = JsonSerializer.Deserialize<RunSummary>(text, JsonFormat.Strict);
            return summary is not null && IsWhole(summary) ? summary : throw new JsonException("Parts are missing.");
        }
        catch (Exception error) when (error is JsonException or DecoderFallbackException)
        {
            throw new InvalidDataException(
                $"{file} is not a JetRecoil summary, or is damaged. {SpecProblem.Printable(error.Message, 300)}"
            );
        }
    }

    /// <summary>What the serializer cannot check: nulls in lists, and lists that must be equally long.</summary>
    private static bool IsWhole(RunSummary summary)
    {
        static bool HasAll<T>(IReadOnlyDictionary<string, T>? variations, Func<T?, bool> isWhole) =>
            variations is null
            || ScaleVariation.All.All(one => variations.TryGetValue(one.Name, out T? value) && isWhole(value));
        object?[] items =
        [
            summary.Spec.Deserialize<RunSpec>(JsonFormat.Strict),
            .. summary.Points,
            .. summary.Fits,
            .. summary.DeltaPsi,
            .. summary.Spin,
            .. summary.Means,
            .. summary.JetRates,
            .. summary.FixedOrder,
            .. summary.Warnings,
            .. summary.Card?.Showers ?? [],
        ];
        return !items.Contains(null)
            && summary.Angles().All(psi => psi.Error.Length == psi.Ratio.Length && psi.Edges.Length > psi.Ratio.Length)
            && summary.Spin.All(angle => SpinAngle.IsNamed(angle.Observable))
            && summary.Means.All(mean => HasAll(mean.Variations, _ => true))
            && summary.JetRates.All(rate =>
                rate.Rate.Length == rate.YCut.Length
                && rate.Error.Length == rate.YCut.Length
                && HasAll(rate.Variations, varied => varied?.Length == rate.YCut.Length)
            );
    }

    private sealed record Head(int FormatVersion, JsonObject Spec);
}
