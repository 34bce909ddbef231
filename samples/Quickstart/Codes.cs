using HtLogicalGates;

namespace Quickstart;

/// <summary>The [[4,2,2]] code, written out, on a ring of four qubits.</summary>
[StabilizerCode("XXXX", "ZZZZ", LogicalX = ["XXII", "XIXI"], LogicalZ = ["ZIZI", "ZZII"])]
[Connectivity("0-1 1-2 2-3 3-0")]
[LogicalGate("H0", "H 0", Layers = 2)]
[LogicalGate("Bell", "H 0; CX 0 1")]
public static partial class Iceberg;

/// <summary>The [[8,3,2]] colour code, by name, on the edges of a cube.</summary>
[StabilizerCode(KnownCode.Color832)]
[Connectivity(Topology.Hypercube)]
[LogicalGate("Hadamard", "H 0")]
public static partial class Color;
