namespace JetRecoil.Tests;

internal static class Needs
{
    /// <summary>The path of a program. Without it the test is skipped, or fails where no skips are allowed.</summary>
    public static string Program(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        That(path is not null, $"{name} is not on the PATH.");
        return path!;
    }

    public static void That(bool condition, string reason)
    {
        Assert.True(condition || Environment.GetEnvironmentVariable("JETRECOIL_TESTS_NO_SKIPS") is null, reason);
        Assert.SkipUnless(condition, reason);
    }
}
