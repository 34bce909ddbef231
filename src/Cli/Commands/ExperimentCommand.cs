using HtLogicalGates.Simulation;

namespace HtLogicalGates.Cli;

/// <summary><c>htlg experiment</c>.</summary>
internal sealed class ExperimentCommand : HtlgCommand
{
    private const int FaultsShown = 5;

    private readonly Func<string[]> pieces;
    private readonly CodeArguments code;
    private readonly Func<string?> gate;
    private readonly Func<string?> basis;
    private readonly Func<string?> preparation;
    private readonly Func<string?> readout;
    private readonly Func<string?> noise;
    private readonly Func<double?> strength;
    private readonly Func<string?> output;

    public ExperimentCommand(Terminal terminal)
        : base(terminal, "experiment", """
            Puts gates between a fault-tolerant preparation and readout, checks every single fault, and writes the whole as Stim.
            Example: htlg experiment --code color832 h.stim --out experiment.stim
            """)
    {
        pieces = Files("GATE.stim", "The gates, in time order, on the code's qubits from 0.", 0);
        code = new CodeArguments(this);
        gate = Option<string>("--gate", "GATE", "What the pieces do together. It is needed only if they measure data or use feedback, and there is no --readout.");
        basis = Choice("--basis", "Start in the +1 state of this logical operator on every qubit. The default is z.", "z", "x", "y");
        preparation = Option<string>("--prepare", "FILE", "Your own preparation of that state.");
        readout = Option<string>("--readout", "FILE", "Your own stabilizer measurement and readout, with its detectors and observables.");
        noise = Choice("--noise", "Add this model's noise, of strength --p.", "paper", "uniform");
        strength = Option<double?>("--p", "P", "The strength of the noise.");
        output = Option<string>("--out", "FILE", "Write to this file instead of standard output.");
    }

    public static NoisyCircuit ReadPiece(string path) => InputFile.Read(path, null, file => NoisyCircuit.Parse(file.Text));

    protected override int Run()
    {
        StabilizerCode encoded = code.Require(null);
        if (noise() is null != strength() is null)
        {
            throw Refuse("--noise and --p go together.");
        }

        Tableau action = gate() is string named ? Tableau.FromCircuit(GateReader.Read(RequestArguments.GateText(named).Text, encoded.LogicalQubitCount), encoded.LogicalQubitCount)
            : pieces().Where(_ => readout() is null)
                .Select(path => InputFile.Read(path, null, file => Verifier.LogicalAction(encoded, Circuit.Parse(file.Text))))
                .Aggregate(Tableau.Identity(encoded.LogicalQubitCount), (sofar, next) => sofar.Then(next));
        NoisyCircuit? Own(string? path) => path is null ? null : ReadPiece(path);
        NoisyCircuit experiment = Experiment.Build(encoded, action, pieces().Select(ReadPiece), Names.Choice<Pauli>(basis() ?? "z"), Own(preparation()), Own(readout()));
        experiment = noise() is string model ? experiment.WithNoise(Names.Choice<NoiseModel>(model), strength() ?? 0) : experiment;

        // The paper's model has an error at every place where one can strike, whatever its strength.
        IReadOnlyList<string> faults = (experiment.HasNoise ? experiment : experiment.WithNoise(NoiseModel.Paper, 0.001)).FindUndetectedFaults();
        Terminal.Say(faults.Count == 0
            ? "No single fault flips an observable unseen."
            : $"Not fault tolerant: {ResultWording.Count(faults.Count, "single fault")} flip an observable unseen.{string.Concat(faults.Take(FaultsShown).Select(fault => $"\n  {fault}"))}");
        Terminal.Deliver(experiment.ToStim(), output());
        return ExitCode.Success;
    }
}
