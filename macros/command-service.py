#@ CommandService commands

# Runs QuatSig's commands through SciJava's CommandService. Nothing is shown: each call returns its
# outputs. docs/commands.md lists the classes, their inputs and their outputs.
from org.quatsig.fiji.command.reconstruct import ReconstructTracesCommand, RemoveTracesCommand
from org.quatsig.fiji.command.sample import SyntheticSampleCommand
from org.quatsig.fiji.command.seismic import SignalToNoiseRatioCommand


def run(command, **inputs):
    # False keeps SciJava from asking for inputs, guessing them and showing outputs.
    return commands.run(command, False, inputs).get()


def snr(reference, estimate):
    table = run(SignalToNoiseRatioCommand, reference=reference, estimate=estimate).getOutput("numbers")
    return table.getValue("SNR (dB)", 0)


gather = run(SyntheticSampleCommand, name="LINEAR_EVENTS").getOutput("image")
gaps = run(RemoveTracesCommand, image=gather, percent=40.0).getOutput("decimated")
filled = run(ReconstructTracesCommand, image=gaps, method="QPOCS").getOutput("reconstructed")

print("With gaps: %.1f dB. Reconstructed: %.1f dB." % (snr(gather, gaps), snr(gather, filled)))
