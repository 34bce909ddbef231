namespace HtLogicalGates;

/// <summary>The arguments by which a request is refuted without a search.</summary>
internal enum ObstacleKind
{
    Disconnected,
    TooFewLayers,
    ZeroLayers,
}

/// <summary>A proof that no circuit meets a request.</summary>
/// <param name="Kind">The argument.</param>
/// <param name="Explanation">The proof in words, with its witness.</param>
/// <param name="MinimumLayers">For too few layers, a number that is not ruled out by the same argument.</param>
internal sealed record Obstacle(ObstacleKind Kind, string Explanation, int MinimumLayers = 0);
