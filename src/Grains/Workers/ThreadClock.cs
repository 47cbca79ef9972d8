using System.Diagnostics;
using System.Runtime.InteropServices;

namespace JetRecoil.Grains;

/// <summary>The CPU time of the calling thread, which a busy machine does not inflate. Wall time where there is no such clock.</summary>
internal static class ThreadClock
{
    private const int LinuxThreadClock = 3,
        MacThreadClock = 16;

    public static double Seconds() =>
        (OperatingSystem.IsLinux() || OperatingSystem.IsMacOS())
        && GetTime(OperatingSystem.IsLinux() ? LinuxThreadClock : MacThreadClock, out TimeSpec time) == 0
            ? time.Seconds + 1e-9 * time.Nanoseconds
            : (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int GetTime(int clock, out TimeSpec time);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct TimeSpec(nint Seconds, nint Nanoseconds);
}
