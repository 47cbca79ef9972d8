namespace JetRecoil.Cli;

/// <summary>Secrets come from the environment or from a file that it names, never from flags, which show in <c>ps</c>.</summary>
internal static class Secrets
{
    private const int Longest = 4096;

    /// <summary>An empty variable counts as not set.</summary>
    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { } value && !string.IsNullOrWhiteSpace(value) ? value : null;

    /// <summary>The value of NAME, or else the line in the file NAME_FILE.</summary>
    public static string? Read(string name)
    {
        if (Variable(name) is not null || Variable($"{name}_FILE") is not { } path)
        {
            return Variable(name);
        }

        using var reader = new StreamReader(CommonOptions.FromUsersFile($"{name}_FILE", path, File.OpenRead));
        char[] text = new char[Longest + 1];
        int length = reader.ReadBlock(text);
        string secret = new string(text, 0, length).Trim();
        return secret.Length > 0 && length <= Longest && !secret.Any(char.IsControl)
            ? secret
            : throw new BadInputException($"{name}_FILE: {path} must hold one line, of 1 to {Longest} characters.");
    }

    /// <summary>A secret that is to go into a header.</summary>
    public static string? Token(string name) =>
        Read(name)?.Trim() is var token && token?.All(c => c is >= ' ' and <= '~') != false
            ? token
            : throw new BadInputException($"{name} must be printable ASCII.");
}
