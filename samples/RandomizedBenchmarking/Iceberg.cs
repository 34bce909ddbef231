using HtLogicalGates;

namespace RandomizedBenchmarking;

/// <summary>All 720 logical Clifford gates of the [[4,2,2]] code on a ring.</summary>
[StabilizerCode(KnownCode.Iceberg422)]
[Connectivity(Topology.Ring)]
[LogicalCliffordGroup("Cliffords")]
public static partial class Iceberg;
