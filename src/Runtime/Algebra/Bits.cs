using System.Runtime.CompilerServices;

namespace HtLogicalGates;

/// <summary>Vectors over GF(2), packed 64 to a word with bit 0 lowest.</summary>
internal static class Bits
{
    public static int WordsFor(int bitCount) => (bitCount + 63) >> 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Get(ulong[] words, int bit) => (words[bit >> 6] >> bit & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Flip(ulong[] words, int bit) => words[bit >> 6] ^= 1UL << bit;

    public static void Set(ulong[] words, int bit, bool value)
    {
        if (Get(words, bit) != value)
        {
            Flip(words, bit);
        }
    }

    public static void Xor(ulong[] target, ulong[] source)
    {
        for (int word = 0; word < source.Length; word++)
        {
            target[word] ^= source[word];
        }
    }

    public static ulong[] Copy(ulong[] words) => (ulong[])words.Clone();

    public static bool IsZero(ulong[] words) => FirstSet(words) < 0;

    /// <summary>The lowest set bit at or after <paramref name="from"/>, or -1.</summary>
    public static int FirstSet(ulong[] words, int from = 0)
    {
        for (int word = from >> 6; word < words.Length; word++)
        {
            ulong rest = word == from >> 6 ? words[word] & (ulong.MaxValue << from) : words[word];
            if (rest != 0)
            {
                return (word << 6) + PopCount((rest & (0 - rest)) - 1);
            }
        }

        return -1;
    }

    public static IEnumerable<int> SetBits(ulong[] words)
    {
        for (int bit = FirstSet(words); bit >= 0; bit = FirstSet(words, bit + 1))
        {
            yield return bit;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PopCount(ulong word)
    {
        word -= word >> 1 & 0x5555555555555555;
        word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
        return (int)(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
    }

    public static int PopCount(ulong[] words)
    {
        int count = 0;
        foreach (ulong word in words)
        {
            count += PopCount(word);
        }

        return count;
    }

    /// <summary>The symplectic product of two vectors laid out as X words, then Z words.</summary>
    public static bool Anticommute(ulong[] left, ulong[] right)
    {
        int half = left.Length >> 1;
        ulong sum = 0;
        for (int word = 0; word < half; word++)
        {
            sum ^= (left[word] & right[half + word]) ^ (left[half + word] & right[word]);
        }

        return (PopCount(sum) & 1) != 0;
    }
}
