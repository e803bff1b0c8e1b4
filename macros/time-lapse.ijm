// Measures what changed between two surveys: time shift, its standard error, strain and the 4-D
// difference, with a report picture.
//
//   ./quatsig macros/time-lapse.ijm "base=[1994.sgy] monitor=[2001.sgy] output=[results]"
//
// base, monitor   SEG-Y, SU, RSF or any image; without them, a synthetic pair with a gas plume
// output          the folder for report.png, the sections as TIFF, and the arrows in vectors.png
// interval        the sample interval in ms, for images that have no calibration; 0 counts samples
// volume          whether the slices form a cube (true or false); the pictures show the middle slice

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "base monitor output interval volume");
baseFile = Ext.option("base", "");
monitorFile = Ext.option("monitor", "");
interval = parseFloat(Ext.option("interval", "0"));
volume = Ext.option("volume", "false");
if ((baseFile == "") != (monitorFile == ""))
    exit("Name both surveys: base=[file] monitor=[file].");
if (!(interval >= 0 && interval < 1e9))
    exit("interval must be the time between samples in ms, such as interval=2.");

setBatchMode(true);
source = "";
if (baseFile == "") {
    source = "Synthetic surveys before and after gas is injected, with noise and unlike wavelets. ";
    run("Synthetic Sample...", "name=gas-plume");
    base = getTitle();
    monitor = replace(base, "base", "monitor");
} else {
    monitor = openSurvey(monitorFile, "monitor");
    base = openSurvey(baseFile, "base");
}
folder = Ext.outputFolder("output/time-lapse");
pair = "reference=[" + base + "] moving=[" + monitor + "] volume=" + volume;

// The report shows the middle slice of the last vintage, so its numbers are that one's.
firstRow = nResults;
run("Time-Lapse Analysis...", pair);
stem = replace(getTitle(), "-shift(-\\d+)?$", "");
names = newArray("shift", "uncertainty", "strain", "matched", "difference", "nrms");
getDimensions(width, height, channels, slices, frames);
row = nResults - 1;
if (nResults - firstRow > frames)
    row = nResults - slices + floor(slices / 2);
phase = getResult("Phase (degrees)", row);
results = newArray(names.length);
for (i = 0; i < names.length; i++)
    results[i] = newest(stem + "-" + names[i]);
numbers = "NRMS " + steps("NRMS") + "; predictability " + steps("Predictability") + ".";

amplitudes = "map=grey quantity=Amplitude clip=97";
panel(base, "Base", amplitudes);
panel(monitor, "Monitor", amplitudes);
panel(results[4], "4-D difference, matched and aligned", "map=seismic quantity=Amplitude clip=99.5");
panel(results[0], "Time shift", "map=diverging clip=99.9");
panel(results[1], "Standard error of the shift", "map=viridis min=0 clip=99.5");
selectImage(results[2]);
run("Duplicate...", "title=[" + stem + " per cent] duplicate");
run("Multiply...", "value=100 stack");
panel(getTitle(), "Time strain", "map=diverging clip=99.7 quantity=[Time strain] unit=%");
Ext.saveFigure(folder + "report.png", 3, source + "A delay is positive. The monitor's wavelet was"
    + " turned back by " + d2s(phase, 0) + " degrees. " + numbers);
for (i = 0; i < names.length; i++)
    saveTiff(results[i], "" + names[i] + ".tif");
print(numbers);

baseSize = sizeOf(base);
monitorSize = sizeOf(monitor);
if (baseSize == monitorSize)
    drawArrows();
else
    print("The surveys differ in size, so there are no arrows.");

// Sideways motion too, by Phase Disparity. It would read a turn of the wavelet as a shift.
function drawArrows() {
    selectImage(monitor);
    run("Rotate Phase...", "angle=" + (-phase));
    turned = getTitle();
    turnedPair = "reference=[" + base + "] moving=[" + turned + "] volume=" + volume;
    run("Phase Disparity...", turnedPair + " direction=vertical");
    arrows(getTitle(), "Motion in time alone");

    run("Phase Disparity...", turnedPair);
    field = getTitle();
    magnitude = replace(field, "-disparity", "-magnitude");
    run("Warp by Displacement...",
        "image=[" + turned + "] field=[" + field + "] reference=[" + base + "]");
    before = d2s(getResult("NRMS before", nResults - 1), 3);
    after = d2s(getResult("NRMS after", nResults - 1), 3);
    arrows(field, "Motion in any direction");

    Ext.saveFigure(folder + "vectors.png", 2, source
        + "Each arrow points from a feature of the base survey to its place in the monitor, enlarged"
        + " as the key shows. None is drawn where confidence is low, and plain layers cannot show"
        + " motion along them. Misfit (NRMS): " + before + " before warping, " + after + " after.");
    saveTiff(field, "disparity.tif");
    saveTiff(magnitude, "magnitude.tif");
    print("NRMS before warping: " + before);
    print("NRMS after warping: " + after);
}

function arrows(field, label) {
    run("Vector Overlay...", "image=[" + base + "] field=[" + field + "]");
    setSlice(floor(nSlices / 2) + 1);
    Ext.addPanel(label, maxOf(getWidth(), 300), maxOf(getHeight(), 100));
}

function openSurvey(file, role) {
    Ext.openData(file);
    rename(role + " " + getImageID());
    getPixelSize(unit, pixelWidth, pixelHeight);
    Stack.getUnits(xUnit, yUnit, zUnit, timeUnit, valueUnit);
    if (interval > 0 && pixelHeight == 1 && matches(yUnit, "pixels?|samples?")) {
        if (matches(xUnit, "pixels?"))
            xUnit = "trace";
        setVoxelSize(pixelWidth, interval, 1, xUnit);
        Stack.setYUnit("ms");
        Property.set("quatsig.source.y-name", "Time");
        if (xUnit == "trace")
            Property.set("quatsig.source.x-name", "Trace");
    } else if (interval > 0) {
        print("The " + role + " survey has a vertical scale of its own, so interval is not used.");
    }
    return getTitle();
}

// The title of the last image that was made under this name, which may have gained a number.
function newest(name) {
    titles = getList("image.titles");
    for (t = titles.length - 1; t > 0 && !startsWith(titles[t], name); t--) {}
    return titles[t];
}

function steps(measure) {
    return d2s(getResult(measure + " raw (%)", row), 0) + " % raw, "
        + d2s(getResult(measure + " matched (%)", row), 0) + " % matched, "
        + d2s(getResult(measure + " aligned (%)", row), 0) + " % aligned";
}

function sizeOf(title) {
    selectImage(title);
    getDimensions(w, h, c, z, t);
    return "" + w + " " + h + " " + z + " " + t;
}

function showMiddle() {
    getDimensions(w, h, c, z, t);
    setSlice(1 + c * (floor(z / 2) + z * (t - 1)));
}

function panel(title, label, style) {
    selectImage(title);
    showMiddle();
    Ext.addPanel(label, 330, 400, style);
}

function saveTiff(title, name) {
    selectImage(title);
    saveAs("Tiff", folder + name);
    print("Saved " + folder + name);
}
