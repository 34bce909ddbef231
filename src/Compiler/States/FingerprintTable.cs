using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace HtLogicalGates.States;

/// <summary>
/// A multimap from fingerprints to 32-bit state numbers that threads fill at once. A fingerprint's high bits choose where
/// probing starts, and its low 32 are stored beside the number plus one, so that an empty slot is zero.
/// </summary>
internal sealed class FingerprintTable(long entries)
{
    private readonly ulong[] slots = Touched((int)SlotsFor(entries));

    public static long SlotsFor(long entries) => (entries * (entries < 1 << 22 ? 6 : 3) / 2) + 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Start(ulong fingerprint) => (int)((fingerprint >> 32) * (ulong)slots.Length >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(ulong fingerprint)
    {
        if (Sse.IsSupported)
        {
            // If the array moves first, the hint is wasted and nothing worse.
            Sse.Prefetch0(Unsafe.AsPointer(ref slots[Start(fingerprint)]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong fingerprint, uint number)
    {
        ulong entry = fingerprint << 32 | (number + 1);
        int slot = Start(fingerprint);
        while (slots[slot] != 0 || Interlocked.CompareExchange(ref slots[slot], entry, 0) != 0)
        {
            slot = slot + 1 == slots.Length ? 0 : slot + 1;
        }
    }

    /// <summary>Finds the next number with this fingerprint. Begin with <paramref name="slot"/> at <see cref="Start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next(ulong fingerprint, ref int slot, out uint number)
    {
        while (slots[slot] is not 0 and ulong entry)
        {
            slot = slot + 1 == slots.Length ? 0 : slot + 1;
            if (entry >> 32 == (uint)fingerprint)
            {
                number = (uint)entry - 1;
                return true;
            }
        }

        number = 0;
        return false;
    }

    /// <summary>A fresh page that is read before it is written faults twice, and the second fault stops every core.</summary>
    private static ulong[] Touched(int length)
    {
        ulong[] array = GC.AllocateUninitializedArray<ulong>(length);
        Array.Clear(array);
        return array;
    }
}
