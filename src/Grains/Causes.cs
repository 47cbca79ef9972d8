namespace JetRecoil.Grains;

internal static class Causes
{
    /// <summary>The first line of its message. Orleans puts whole stack traces after that.</summary>
    public static string Brief(this Exception error) => error.Message.Split('\n', 2)[0].TrimEnd();
}
