namespace HtLogicalGates;

/// <summary>Whether a circuit passed a check and, if not, what goes wrong.</summary>
public sealed class Verdict
{
    private Verdict(string? problem) => Problem = problem;

    /// <summary>Whether the circuit passed.</summary>
    public bool IsCorrect => Problem is null;

    /// <summary>The first operator or gate that goes wrong, in a sentence, or null.</summary>
    public string? Problem { get; }

    internal static Verdict Correct { get; } = new(null);

    /// <summary><c>correct</c>, or the problem.</summary>
    public override string ToString() => Problem ?? "correct";

    internal static Verdict Of(string? problem) => problem is null ? Correct : new(problem);
}
