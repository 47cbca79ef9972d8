using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;

namespace JetRecoil.Gateway;

/// <summary>Reads bodies and query values by the rules of a spec, so that errors name the field.</summary>
internal static class RequestValues
{
    /// <summary>The content type is not consulted: curl sends a form's by default, and the text shows what it is.</summary>
    public static async Task<byte[]> BodyAsync(this HttpRequest request)
    {
        byte[] buffer = new byte[Math.Min(request.ContentLength ?? long.MaxValue, SpecLimits.Bytes + 1)];
        int length =
            request.ContentLength > SpecLimits.Bytes
                ? buffer.Length
                : await request.Body.ReadAtLeastAsync(
                    buffer,
                    buffer.Length,
                    throwOnEndOfStream: false,
                    request.HttpContext.RequestAborted
                );
        return length <= SpecLimits.Bytes
            ? buffer[..length]
            : throw new BadHttpRequestException(
                $"The body is larger than the limit of {SpecLimits.Bytes / 1024} KiB.",
                StatusCodes.Status413PayloadTooLarge
            );
    }

    /// <summary>Reads a body that a program wrote. The server itself refuses one that is over the limit.</summary>
    public static async Task<T> JsonAsync<T>(this HttpRequest request, int mostBytes)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            mostBytes;
        try
        {
            return await JsonSerializer.DeserializeAsync<T>(
                    request.BodyReader,
                    JsonFormat.Strict,
                    request.HttpContext.RequestAborted
                ) ?? throw new JsonException("It is null.");
        }
        catch (JsonException error)
        {
            throw new BadHttpRequestException($"The message is malformed. {SpecProblem.Printable(error.Message, 300)}");
        }
    }

    /// <summary>As a status gives it. A '+' that was not escaped arrives as a space.</summary>
    public static DateTimeOffset Time(string field, string text) =>
        DateTimeOffset.TryParseExact(
            text.Replace(' ', '+'),
            "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out DateTimeOffset time
        )
            ? time
            : throw new BadHttpRequestException(
                $"{field}: {SpecProblem.Quote(text)} is not a time such as 2026-01-31T12:00:00Z."
            );

    /// <summary>Whether a browser has gone to this address, and will show the answer as it is.</summary>
    public static bool AsksForHtml(this HttpRequest request) =>
        request.Headers.Accept.ToString().StartsWith("text/html", StringComparison.Ordinal);

    /// <summary>Reads the query string as a mapping with these fields. An empty value counts as left out.</summary>
    public static T ReadQuery<T>(this HttpRequest request, string[] fields, Func<SpecSection, T> read)
    {
        MapEntry[] entries =
        [
            .. from pair in request.Query
            from value in pair.Value
            where !string.IsNullOrEmpty(value)
            select new MapEntry(pair.Key, 1, new ScalarNode(1, value)),
        ];
        List<SpecProblem> problems = [];
        T result = read(new SpecSection(new MapNode(1, entries), fields, "", problems));
        return problems.Count == 0
            ? result
            : throw new SpecException([.. problems.Select(problem => problem with { Line = null })]);
    }
}
