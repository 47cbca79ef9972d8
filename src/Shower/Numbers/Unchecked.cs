using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JetRecoil.Shower;

/// <summary>
/// Array access for the shower's inner loops, where bounds checks were a tenth of the time. Only the shower's own indices
/// may come here, never a user's. Debug builds, which the tests use, still check.
/// </summary>
internal static class Unchecked
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref TItem At<TItem>(this TItem[] items, int index)
        where TItem : struct
    {
#if DEBUG
        return ref items[index];
#else
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(items), (uint)index);
#endif
    }
}
