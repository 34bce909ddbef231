using HtLogicalGates;
using HtLogicalGates.Simulation;

namespace ColorCode;

/// <summary>The noise figure of arXiv:2505.20261. Every curve has the same preparation and readout.</summary>
internal static class Comparison
{
    private static readonly double[] Strengths = [1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 1e-2];

    public static void Draw(IReadOnlyList<Series> all, long shots, DirectoryInfo folder)
    {
        folder.Create();
        Draw(all, shots, Pauli.Z, "|000> to |+++>", Path.Combine(folder.FullName, "zeros-to-plus.svg"));
        Draw(all, shots, Pauli.X, "|+++> to |000>", Path.Combine(folder.FullName, "plus-to-zeros.svg"));
    }

    private static void Draw(IReadOnlyList<Series> all, long shots, Pauli basis, string title, string path)
    {
        Tableau action = Tableau.Parse(Color.ThreeH.Gate, Color.Code.LogicalQubitCount);
        (string, Func<double, NoisyCircuit>) AtEachStrength(Series series)
        {
            NoisyCircuit experiment = Experiment.Build(Color.Code, action, series.Pieces, basis);
            return (series.Label, p => experiment.WithNoise(NoiseModel.Paper, p));
        }

        IReadOnlyList<Curve> curves = Sampler.Sweep(all.Select(AtEachStrength), Strengths, new SampleOptions { Shots = shots, EnoughErrors = 100_000 });
        curves.SavePlot(path, $"Three logical Hadamards on the [[8,3,2]] code: {title}");
        Console.WriteLine($"{title}, drawn in {path}\n{curves.ToTable()}");
    }
}
