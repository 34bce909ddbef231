namespace HtLogicalGates;

/// <summary>When the data qubits may change places for free, as ions and atoms can.</summary>
public enum Relabelling
{
    /// <summary>Every qubit stays where it is.</summary>
    None = 0,

    /// <summary>Any permutation may precede the gates.</summary>
    Before = 1,

    /// <summary>Any permutation may follow the gates.</summary>
    After = 2,
}
