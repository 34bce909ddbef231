namespace HtLogicalGates;

/// <summary>Where a search stands, in the units of the request's cost.</summary>
public sealed class CompileProgress
{
    internal CompileProgress(TimeSpan elapsed, decimal? bestCost, decimal lowerBound, string strategy)
    {
        Elapsed = elapsed;
        BestCost = bestCost;
        LowerBound = lowerBound;
        Strategy = strategy;
    }

    /// <summary>The time since the search began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The cost of the best circuit so far, or null.</summary>
    public decimal? BestCost { get; }

    /// <summary>No circuit costs less than this.</summary>
    public decimal LowerBound { get; }

    /// <summary>What made the step, in a few words for people to read. The words may change between versions.</summary>
    public string Strategy { get; }
}
