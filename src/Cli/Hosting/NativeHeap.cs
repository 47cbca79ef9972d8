using System.Runtime.InteropServices;

namespace JetRecoil.Cli;

/// <summary>
/// Once glibc has seen a large block freed, it keeps such blocks for reuse, in a pool for each thread. A gateway draws on any
/// thread, and would end up holding several pages of pixels for each core.
/// </summary>
internal static class NativeHeap
{
    /// <summary>M_MMAP_THRESHOLD. Setting it also stops it from rising.</summary>
    private const int LargeBlockOption = -3;

    private const int LargeBlockBytes = 256 << 10;

    /// <returns>Whether large blocks go back to the system from now on. Only glibc has this setting, or needs it.</returns>
    public static bool ReturnLargeBlocks()
    {
        try
        {
            return OperatingSystem.IsLinux() && SetOption(LargeBlockOption, LargeBlockBytes) == 1;
        }
        catch (EntryPointNotFoundException)
        {
            return false;
        }
    }

    [DllImport("libc", EntryPoint = "mallopt")]
    private static extern int SetOption(int option, int value);
}
