namespace HtLogicalGates;

/// <summary>A running product of Pauli strings, kept as i^phase · X^x · Z^z so that a factor costs one pass over its words.</summary>
internal sealed class PauliProduct(int qubitCount, int phase = 0)
{
    private readonly ulong[] words = PauliString.NewWords(qubitCount);

    public void MultiplyBy(PauliString factor)
    {
        ulong[] other = factor.Words;
        int half = words.Length >> 1;
        ulong crossings = 0;
        for (int word = 0; word < half; word++)
        {
            crossings ^= words[half + word] & other[word];
            words[word] ^= other[word];
            words[half + word] ^= other[half + word];
        }

        phase = (phase + factor.Phase + factor.YCount + (2 * Bits.PopCount(crossings))) & 3;
    }

    /// <summary>Ends the product: the result takes over its memory.</summary>
    public PauliString ToPauliString()
    {
        var letters = new PauliString(qubitCount, words);
        return letters.WithPhase(phase - letters.YCount);
    }
}
