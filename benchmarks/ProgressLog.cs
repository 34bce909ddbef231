namespace HtLogicalGates.Benchmarks;

/// <summary>Remembers when a search had its first circuit, and when its best.</summary>
internal sealed class ProgressLog : IProgress<CompileProgress>
{
    private readonly List<CompileProgress> withCircuit = [];

    public CompileProgress First => withCircuit[0];

    public CompileProgress Best => withCircuit.First(step => step.BestCost == withCircuit[^1].BestCost);

    public void Report(CompileProgress value) => withCircuit.AddRange(value.BestCost is null ? [] : [value]);
}
