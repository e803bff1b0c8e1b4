// Times the first call of a command in a fresh ImageJ, and the best of the next seven, at 1024 x 1024:
//
//   ./quatsig docs/first-call.ijm 'Phase Disparity'
//
// ImageJ's own commands make the data, so that none of QuatSig has run before the first call.

command = getArgument();
setBatchMode(true);
random("seed", 1);
newImage("base", "32-bit black", 1024, 1024, 1);
run("Add Specified Noise...", "standard=20");
run("Gaussian Blur 3D...", "x=8 y=1.5 z=0");
run("Duplicate...", "title=monitor");
run("Translate...", "x=0.5 y=1.5 interpolation=Bicubic");
run("Add Specified Noise...", "standard=0.2");
selectImage("base");
run("Add Specified Noise...", "standard=0.2");
if (command == "Reconstruct Traces") {
    for (x = 0; x < 1024; x++) {
        if (random() < 0.4) {
            makeRectangle(x, 0, 1, 1024);
            run("Set...", "value=0");
        }
    }
    run("Select None");
}
options = "";
if (matches(command, "Phase Disparity|Local Similarity|Register Traces|Time-Lapse Analysis")) {
    options = "reference=base moving=monitor";
}

times = newArray(8);
for (n = 0; n < times.length; n++) {
    selectImage("base");
    start = getTime();
    run(command + "...", options);
    times[n] = getTime() - start;
    while (nImages > 2) {
        selectImage(nImages);
        close();
    }
}
Array.getStatistics(Array.slice(times, 1), best);
print(command + ": first call " + times[0] + " ms, warm " + best + " ms");
