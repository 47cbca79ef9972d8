using System.Diagnostics;

namespace JetRecoil.Tests;

internal static class Wait
{
    /// <summary>Only a guard against hanging. No test measures speed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static Task UntilAsync(Func<bool> condition, Func<string> what) =>
        UntilAsync(() => Task.FromResult(condition()), what);

    public static async Task UntilAsync(Func<Task<bool>> condition, Func<string> what)
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            if (clock.Elapsed > Patience)
            {
                Assert.Fail($"Gave up waiting for {what()}");
            }

            await Task.Delay(50);
        }
    }
}
