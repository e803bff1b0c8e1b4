// The figures of Fomel, "Local seismic attributes": instantaneous and local frequency, the residual
// scan, and interleaved traces before and after registration.
//
//   ./quatsig macros/fomel-local-similarity.ijm "reference=[pp.sgy] moving=[ps.sgy] vpvs=[2.1]"
//
// reference, moving   the PP and the shear-wave section; without them, a synthetic pair
// mode                ps|ss|equal: the kind of the second image; equal is a time-lapse pair
// vpvs                the first guess; 2 by default
// tie_table           a table of tie points, to take the place of vpvs
// output              the folder for the figures

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "reference moving mode vpvs tie_table output");
referenceFile = Ext.option("reference", "");
movingFile = Ext.option("moving", "");
mode = Ext.option("mode", "ps");
mode = toLowerCase(mode);
vpvs = Ext.option("vpvs", "2");
table = Ext.option("tie_table", "");
if ((referenceFile == "") != (movingFile == ""))
    exit("Name both images: reference=[file] moving=[file].");

setBatchMode(true);
source = "";
if (referenceFile == "") {
    source = " The data are a synthetic PP and PS pair, in place of the paper's field images.";
    run("Synthetic Sample...", "name=pp-ps");
    reference = getTitle();
    moving = replace(reference, "ps-pp", "ps-ps");
    truth = replace(reference, "ps-pp", "ps-vpvs");
} else {
    moving = openSection(movingFile);
    reference = openSection(referenceFile);
}
folder = Ext.outputFolder("output/fomel-local-similarity");
names = newArray("PP", toUpperCase(mode));
if (mode == "equal") {
    names = newArray("base", "monitor");
    vpvs = "0";
}
pair = "reference=[" + reference + "] moving=[" + moving + "] mode=[" + mode + "] vpvs=[" + vpvs
    + "] tie_table=[" + table + "]";

frequencyFigures(folder);

panelOf(reference, "The " + names[0] + " image", "clip=99");
panelOf(moving, "The " + names[1] + " image, in its own time", "clip=99");
Ext.saveFigure(folder + "figure-4.png", 2, "Figure 4. The two images before registration." + source);

selectImage(reference);
traces = getWidth();
places = newArray("Left", "Middle", "Right");
for (i = 0; i < 3; i++) {
    column = floor(traces * (2 * i + 1) / 6);
    run("Register Traces...", pair + " method=fomel scan=true scan_trace=" + column);
    scan = newest("scan");
    selectImage(scan);
    Ext.addPanel(places[i] + " of the line");
}
Ext.saveFigure(folder + "figure-6.png", 3, "Figure 6. Residual warping scan: the local similarity"
    + " of the " + names[0] + " image and the " + names[1] + " image, as the latter is moved about"
    + " the first guess. The black line is the automatic pick." + source);

run("Register Traces...", pair + " method=guess");
guessed = getTitle();
if (mode == "equal") {
    run("Register Traces...", pair);
    result = newest("shift");
    resultStyle = "map=diverging quantity=Shift unit=samples";
} else {
    run("Register Traces...", pair + " vpvs_section=true");
    result = newest("vpvs");
    resultStyle = "map=viridis quantity=Vp/Vs unit=[]";
}
registered = getTitle();
before = d2s(getResult("Similarity before", nResults - 1), 2);
after = d2s(getResult("Similarity after", nResults - 1), 2);

frequencies = newArray(2);
frequencies[0] = localFrequency(reference);
getMinAndMax(low, high);
frequencies[1] = localFrequency(guessed);
getMinAndMax(otherLow, otherHigh);
style = "map=viridis" + range(minOf(low, otherLow), maxOf(high, otherHigh));
panelOf(frequencies[0], "The " + names[0] + " image", style);
panelOf(frequencies[1], "The " + names[1] + " image under the first guess", style);
Ext.saveFigure(folder + "local-frequency.png", 2, "The local frequency of both images on the first one's time axis and colour"
    + " scale. Registration balances their spectra before it compares them." + source);

addInterleaved(guessed, "Before registration");
addInterleaved(registered, "After registration");
Ext.saveFigure(folder + "figure-7.png", 2, "Figure 7. Interleaved traces from the " + names[0]
    + " and the warped " + names[1] + " image under the first guess (a) and after our default registration (b)."
    + " As in the paper, the checkerboard disappears where the events line up. The mean similarity goes from "
    + before + " to " + after + "." + source);

panelOf(reference, "The " + names[0] + " image", "clip=99");
panelOf(registered, "The " + names[1] + " image, registered", "clip=99");
similarityPanel(guessed, "Similarity under the first guess", "map=diverging max=1");
similarityPanel(registered, "Similarity after registration", "map=magma clip=99.5");
selectImage(result);
getMinAndMax(low, high);
panelOf(result, "What the registration found", resultStyle + range(low, high));
if (referenceFile == "" && mode != "equal") panelOf(truth, "The truth", resultStyle + range(low, high));
Ext.saveFigure(folder + "registration.png", 2, "The registration of figure 7. (d) has a narrow colour"
    + " scale of its own, to show where the match is weakest." + source);
print("Similarity before registration: " + before);
print("Similarity after registration: " + after);

// Opens a file, keeps the middle slice of a stack, and returns a title of our own.
function openSection(path) {
    Ext.openData(path);
    if (nSlices > 1) {
        Stack.getDimensions(width, height, channels, slices, frames);
        Stack.setSlice(floor(slices / 2) + 1);
        run("Duplicate...", "title=section");
    }
    rename("section " + abs(getImageID()));
    return getTitle();
}

// The title of the newest result with this name.
function newest(name) {
    titles = getList("image.titles");
    for (t = titles.length - 1; t >= 0; t--)
        if (matches(titles[t], ".*-" + name + "(-[0-9]+)?"))
            return "" + titles[t];
    exit("Register Traces gave no " + name + ".");
}

function addInterleaved(title, label) {
    run("Interleave Traces...",
        "reference=[" + reference + "] moving=[" + title + "] band=" + maxOf(1, round(traces / 48)));
    Ext.addPanel(label, 480, 480, "clip=98 quantity=[Balanced amplitude] unit=[]");
}

function panelOf(title, label, style) {
    selectImage(title);
    Ext.addPanel(label, 380, 300, style);
}

function range(low, high) {
    return " min=" + d2s(low, -6) + " max=" + d2s(high, -6);
}

function similarityPanel(title, label, style) {
    run("Local Similarity...", "reference=[" + reference + "] moving=[" + title + "]");
    panelOf(getTitle(), label, style + " quantity=[Local similarity] unit=[]");
}

// Returns the title of the result.
function localFrequency(title) {
    run("Local Attributes...", "image=[" + title + "] attribute=frequency");
    return getTitle();
}

// Figures 1 to 3, on three traces of 2 s whose frequency is known.
function frequencyFigures(folder) {
    count = 1000;
    labels = newArray("Chirp, 10 to 60 Hz", "Reflections, 40 Hz Ricker wavelet", "Reflections, wavelet falling from 45 to 20 Hz");
    starts = newArray(10, 40, 45);
    ends = newArray(60, 40, 20);
    times = newArray(count);
    for (y = 0; y < count; y++) times[y] = 2 * y;
    random("seed", 1);
    traces = newArray(3);
    for (t = 0; t < 3; t++) {
        if (t == 0) values = chirp(count, starts[t], ends[t]);
        else values = reflections(count, starts[t], ends[t]);
        newImage("test trace " + t, "32-bit", 1, count, 1);
        traces[t] = getTitle();
        setVoxelSize(1, 2, 1, "trace");
        Stack.setYUnit("ms");
        for (y = 0; y < count; y++) setPixel(0, y, values[y]);
        Ext.addPlot(labels[t], "Time (ms)", "Amplitude", 720, 130, "left=0 right=2000");
        Ext.addCurve("", times, values);
    }
    Ext.saveFigure(folder + "figure-1.png", 1, "Figure 1. Test signals. The paper's third is a marine trace;"
        + " ours is synthetic, so that its loss of frequency is known.");

    attributes = newArray("instantaneous-frequency", "frequency");
    for (a = 0; a < 2; a++) {
        errors = newArray(3);
        negative = 0;
        for (t = 0; t < 3; t++) {
            run("Local Attributes...", "image=[" + traces[t] + "] balance=false radius_y=50 attribute=" + attributes[a]);
            // The mean frequency of a Ricker wavelet's power is 8 / (3 sqrt(2 pi)) of its peak frequency.
            factor = 1;
            if (t > 0) factor = 8 / (3 * sqrt(2 * PI));
            values = newArray(count);
            squares = 0;
            for (y = 0; y < count; y++) {
                values[y] = getPixel(0, y);
                if (t > 0) negative += values[y] < 0;
                if (y >= 50 && y < count - 50)
                    squares += Math.sqr(values[y] - factor * (starts[t] + (ends[t] - starts[t]) * y / count));
            }
            errors[t] = d2s(sqrt(squares / (count - 100)), 1 + (t == 0));
            Ext.addPlot(labels[t], "Time (ms)", "Frequency (Hz)", 720, 150, "left=0 right=2000 bottom=-25 top=100");
            Ext.addCurve("", times, values);
            Ext.addCurve("", newArray(0, 2000), newArray(factor * starts[t], factor * ends[t]), "as=dashed");
        }
        words = newArray("2. The instantaneous frequency follows the chirp, but on reflections it is wild",
            "3. The local frequency, smoothed over 100 ms each way, recovers the chirp and follows the wavelet");
        Ext.saveFigure(folder + "figure-" + (a + 2) + ".png", 1, "Figure " + words[a] + ", as in the paper."
            + " Dashed: the true frequency; of a wavelet, its mean. The RMS errors are " + errors[0] + ", "
            + errors[1] + " and " + errors[2] + " Hz, leaving out 100 ms at each end. Negative samples in (b) and (c): "
            + negative + ".");
    }
}

// Samples 2 ms apart, whose frequency in Hz changes linearly.
function chirp(count, start, end) {
    values = newArray(count);
    for (y = 0; y < count; y++) values[y] = sin(2 * PI * 0.002 * y * (start + (end - start) * y / count / 2));
    return values;
}

// Random reflections under a Ricker wavelet, whose peak frequency changes linearly.
function reflections(count, start, end) {
    values = newArray(count);
    for (at = 0; at < count; at += 2) {
        strength = random("gaussian");
        step = PI * 0.002 * (start + (end - start) * at / count);
        for (y = maxOf(0, at - 30); y < minOf(count, at + 31); y++) {
            square = Math.sqr(step * (y - at));
            values[y] += strength * (1 - 2 * square) * exp(-square);
        }
    }
    return values;
}
