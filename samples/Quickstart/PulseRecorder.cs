using HtLogicalGates;

namespace Quickstart;

/// <summary>A small control backend. Yours would send each of these to the hardware.</summary>
internal sealed class PulseRecorder : IBackend
{
    public List<string> Pulses { get; } = [];

    public void Apply(OneQubitGate gate, int qubit) => Pulses.Add($"{gate}({qubit})");

    public void CZ(int first, int second) => Pulses.Add($"CZ({first},{second})");

    public void Reset(int qubit) => Pulses.Add($"Reset({qubit})");

    public bool Measure(int qubit)
    {
        Pulses.Add($"Measure({qubit})");
        return false;
    }
}
