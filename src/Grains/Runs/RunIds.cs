using System.Security.Cryptography;
using System.Text;

namespace JetRecoil.Grains;

/// <summary>Run ids are sixteen hexadecimal digits, and so are safe in paths, keys and logs.</summary>
internal static class RunIds
{
    private const int Length = 16;

    /// <summary>With a key, the id is its hash: a repeated submission finds its run with no table to keep.</summary>
    public static string For(string? idempotencyKey) =>
        idempotencyKey is null
            ? RandomNumberGenerator.GetHexString(Length, lowercase: true)
            : Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(idempotencyKey)))[..Length];

    public static bool IsOne(string? id) => id?.Length == Length && id.All(char.IsAsciiHexDigitLower);

    public static string Checked(string id) => IsOne(id) ? id : throw NotFound(id);

    public static ServiceException NotFound(string id) =>
        new(Fault.NotFound, $"There is no run {SpecProblem.Quote(id)}.");
}
