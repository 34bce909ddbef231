namespace HtLogicalGates;

/// <summary>
/// What a compilation established. The scope is the layer limit if there is one, and otherwise any depth.
/// For a fault-tolerant gate it is circuits whose flags act only as controls.
/// </summary>
public enum CompileStatus
{
    /// <summary>Time ran out with no circuit and no proof.</summary>
    Unknown = 0,

    /// <summary>The circuit is correct, but a cheaper one may exist.</summary>
    Feasible = 1,

    /// <summary>The circuit is correct and proved cheapest.</summary>
    Optimal = 2,

    /// <summary>It is proved that no circuit exists.</summary>
    Infeasible = 3,
}
