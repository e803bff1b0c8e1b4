// Takes the sample surveys through each family of commands, and fails unless Java is version 8.
version = getInfo("java.version");
if (!startsWith(version, "1.8")) exit("This is Java " + version + ", not 8.");

samples = File.getDirectory(getInfo("macro.filepath")) + "../sample-images/";
open(samples + "time-lapse-base.sgy");
rename("base");
open(samples + "time-lapse-monitor.sgy");
rename("monitor");

run("Phase Disparity...", "reference=base moving=monitor");
run("Warp by Displacement...", "image=monitor field=base-disparity reference=base");
if (!(getResult("NRMS after") < getResult("NRMS before") / 2)) exit("The surveys are not aligned.");

run("Time-Lapse Analysis...", "reference=base moving=monitor");
run("Register Traces...", "reference=base moving=monitor");
commands = newArray("HMT Denoise", "Local Attributes", "Band-Pass Traces", "Quaternion FFT",
  "Lloyd Quantize", "Wiggle Plot", "Remove Traces");
for (i = 0; i < commands.length; i++) run(commands[i] + "...", "image=base");
run("Reconstruct Traces...", "image=base-decimated");

copy = getDirectory("temp") + "quatsig-java8.sgy";
run("Export Seismic...", "image=base file=[" + copy + "]");
open(copy);
imageCalculator("Difference", getTitle(), "base");
if (getValue("Max") != 0) exit("The exported survey differs.");
deleted = File.delete(copy);
print("Passed on Java " + version + ".");
