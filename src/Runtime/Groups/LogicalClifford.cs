namespace HtLogicalGates;

/// <summary>A member of a <see cref="CliffordGroup"/>: a logical gate with its physical circuit.</summary>
public sealed class LogicalClifford
{
    internal LogicalClifford(CliffordGroup group, int number, Tableau tableau, Circuit circuit)
    {
        Group = group;
        Number = number;
        Tableau = tableau;
        Circuit = circuit;
    }

    /// <summary>The group that it belongs to.</summary>
    public CliffordGroup Group { get; }

    /// <summary>Its Koenig–Smolin number, which gates that differ only in signs share.</summary>
    public int Number { get; }

    /// <summary>Its action on the logical qubits, signs included.</summary>
    public Tableau Tableau { get; }

    /// <summary>The physical circuit, with the code's qubits numbered from 0, then spare qubits, then flags.</summary>
    public Circuit Circuit { get; }

    /// <summary>The one gate that does this and then <paramref name="later"/>.</summary>
    public LogicalClifford Then(LogicalClifford later) => Group.Find(Tableau.Then(later.Tableau));

    /// <summary>The gate that undoes this one.</summary>
    public LogicalClifford Inverse() => Group.Find(Tableau.Inverse());

    /// <summary>Its number and its images.</summary>
    public override string ToString() => $"{Number}: {Tableau}";
}
