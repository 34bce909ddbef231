namespace HtLogicalGates.Simulation;

/// <summary>The counts at one strength of noise.</summary>
/// <param name="P">The strength.</param>
/// <param name="Counts">What was sampled there.</param>
public sealed record CurvePoint(double P, SampleCounts Counts);

/// <summary>One circuit at several strengths of noise.</summary>
/// <param name="Label">What to call it.</param>
/// <param name="Points">The counts at each strength.</param>
public sealed record Curve(string Label, IReadOnlyList<CurvePoint> Points)
{
    private const int FewestErrors = 10;
    private const double HighestRate = 0.05;

    /// <summary>
    /// The slope of the error rate against p on logarithmic axes: about 2 if every single fault is caught, and 1 if not. It is fitted
    /// to the points with at least 10 errors and a rate below 0.05, and is null without two of them.
    /// </summary>
    public double? Slope
    {
        get
        {
            (double X, double Y)[] points = [.. Points
                .Where(point => point.P > 0 && point.Counts.Errors >= FewestErrors && point.Counts.ErrorRate.Value < HighestRate)
                .Select(point => (Math.Log(point.P), Math.Log(point.Counts.ErrorRate.Value)))];
            if (points.DistinctBy(point => point.X).Count() < 2)
            {
                return null;
            }

            double mean = points.Average(point => point.X);
            return points.Sum(point => (point.X - mean) * point.Y) / points.Sum(point => Math.Pow(point.X - mean, 2));
        }
    }
}
