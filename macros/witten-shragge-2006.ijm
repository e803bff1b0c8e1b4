// Makes figures 1 to 7 of Witten and Shragge (2006), "Quaternion-based signal processing".
//
//   ./quatsig macros/witten-shragge-2006.ijm "base=[1994.sgy] monitor=[2001.sgy] section=[line.sgy]"
//
// base, monitor   two surveys for figures 3 to 6: SEG-Y, SU, RSF or any image
// section         a section without gain for figure 7
// method          multiscale|single-filter: for figures 3 and 5; the second is the paper's
// output          the folder for figure-1.png to figure-7.png
//
// The paper's field data are not public, so synthetic data stand in for files that are not named.
// Of a stack, the middle slice is used.

var EDGES = "quantity=[Edge strength] unit=[0 to 1]";

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "base monitor section method output");
baseFile = Ext.option("base", "");
monitorFile = Ext.option("monitor", "");
sectionFile = Ext.option("section", "");
method = Ext.option("method", "multiscale");
if ((baseFile == "") != (monitorFile == ""))
    exit("Name both surveys: base=[file] monitor=[file].");

setBatchMode(true);
truth = "";
if (baseFile == "") {
    pairNote = " Synthetic surveys over a compacting reservoir stand in for the Duri field.";
    run("Synthetic Sample...", "name=time-lapse");
    title = getTitle();
    base = crest(title);
    monitor = crest(replace(title, "base", "monitor"));
    truth = crest(replace(title, "base", "truth"));
} else {
    pairNote = " Data: " + File.getName(baseFile) + " and " + File.getName(monitorFile) + ".";
    base = middleSlice(baseFile);
    monitor = middleSlice(monitorFile);
}
if (sectionFile == "") {
    sectionNote = " A synthetic section that fades by 40 dB stands in for the paper's.";
    run("Synthetic Sample...", "name=fading-section");
    section = getTitle();
} else {
    sectionNote = " Data: " + File.getName(sectionFile) + ".";
    section = middleSlice(sectionFile);
}
var folder;
folder = Ext.outputFolder("output/witten-shragge-2006");

gaborFigure();
blockFigure();
timeLapseFigures(base, monitor, truth, method, pairNote);
boundaryFigure(base, pairNote);
faintBoundaryFigure(section, sectionNote);

function gaborFigure() {
    run("Quaternion Gabor Filter...", "output=kernel wavelength_x=32 wavelength_y=32 sigma=24");
    names = newArray("ee: even in x and y", "oe: odd in x", "eo: odd in y", "oo: odd in x and y");
    run("Multiply...", "value=" + (PI * 24 * 24) + " stack");
    for (c = 1; c <= 4; c++) {
        Stack.setChannel(c);
        Ext.addPanel(names[c - 1], 220, 220, "map=diverging max=1 quantity=[Weight / peak] unit=[]");
    }
    finishFigure(1, 2, "The four symmetries of a quaternion Gabor filter, which are its components"
        + " 1, i, j and k. Wavelength 32 pixels, Gaussian width 24 pixels.");
}

// The filter is smaller than the block, so that it answers at the edges and shows the block's shape.
function blockFigure() {
    run("Synthetic Sample...", "name=block");
    block = getTitle();
    moved = replace(block, "base", "monitor");
    style = "map=ink min=0 max=2 bar=false";
    panel(block, "The block", 300, 300, style);
    panel(moved, "Moved 4 pixels right and down", 300, 300, style);
    field = disparity(block, moved, "method=single-filter wavelength_x=24 wavelength_y=24 sigma=8");
    panel(replace(field, "-disparity", "-magnitude"), "Magnitude of the disparity", 300, 300,
        "map=heat min=0 max=8 quantity=[Length of the shift] unit=pixels");
    outline(47.5, "dashed");
    outline(51.5, "line");
    panel(block, "The disparity as vectors", 300, 300, style);
    selectImage(field);
    Ext.overlay("as=arrows step_x=4 step_y=4 scale=1 least_confidence=0.4");
    finishFigure(2, 2, "A shifted block, and its disparity by the paper's single filter (wavelength"
        + " 24 pixels, Gaussian width 8), which answers along the edges. Blue: the block before (dashed)"
        + " and after. A straight edge shows only the part across it, about 4 pixels, and the flat inside nothing."
        + " Arrows, at their true length, are drawn where both parts of the shift can be trusted: round"
        + " the corners, where the true magnitude is 5.66 pixels.");
}

function outline(from, line) {
    to = from + 32;
    Ext.addCurve("", newArray(from, to, to, from, from), newArray(from, from, to, to, from),
        "colour=#00c8ff as=" + line);
}

function timeLapseFigures(base, monitor, truth, method, note) {
    names = newArray("The paper's single filter", "Our multiscale method");
    fields = newArray(2);
    fields[0] = disparity(base, monitor, "method=single-filter");
    fields[1] = disparity(base, monitor, "method=multiscale");
    method = toLowerCase(method);
    chosen = 1;
    if (method == "single-filter") chosen = 0;
    else if (method != "multiscale")
        exit("method cannot be \"" + method + "\". Choose from multiscale, single-filter.");
    field = fields[chosen];
    by = " Measured by " + toLowerCase(names[chosen]) + ".";

    selectImage(base);
    getStatistics(area, mean, low, high, deviation);
    reach = maxOf(3 * deviation, 1e-30 + 1e-5 * abs(mean));
    grey = "map=grey min=" + d2s(mean - reach, -6) + " max=" + d2s(mean + reach, -6);
    panel(base, "Base survey", 340, 300, grey);
    panel(monitor, "Monitor survey", 340, 300, grey);
    panel(replace(field, "-disparity", "-magnitude"), "Magnitude of the change", 340, 300,
        "map=viridis quantity=[Length of the shift] unit=[traces and samples]");
    verticalPanel(field);
    finishFigure(3, 2, "One place at two times, and the change. The paper finds the magnitude (c)"
        + " of little use: it has no direction, and it mixes the two axes' units. (d) is its vertical part,"
        + " positive downwards, and grey where the confidence is low." + by + note);

    // The paper's steps of 2 and 12 suit some 100 traces; wider images get wider steps.
    selectImage(base);
    steps = "step_x=" + 4 * maxOf(1, round(getWidth() / 120)) + " step_y=" + 12 * maxOf(1, round(getHeight() / 300));
    selectImage(fields[1]);
    getMinAndMax(low, high);
    scale = Math.constrain(round(12 * maxOf(1, round(getHeight() / 300)) / high), 1, 100);
    verdict = "";
    for (m = 0; m < 2; m++) {
        selectImage(fields[m]);
        Ext.addPanel(names[m], 440, 440, "as=arrows scale=" + scale + " " + steps);
    }
    if (truth != "") {
        selectImage(truth);
        Ext.addPanel("The true shift", 440, 440, "as=arrows scale=" + scale + " " + steps);
        verdict = " The mean error is " + d2s(meanError(fields[0], truth), 2) + " samples in (a) and "
            + d2s(meanError(fields[1], truth), 2) + " in (b). The paper notes that it is hard to tell"
            + " which of its arrows are real.";
    }
    finishFigure(4, 3, "The disparity as vectors, " + scale + " times as long as the shift. None is"
        + " drawn where the confidence is low." + verdict + note);

    panel(base, "The base survey, and how it changed", 620, 560, grey);
    selectImage(field);
    Ext.overlay("as=arrows colour=#ffd600");
    finishFigure(5, 1, "Each arrow points from a feature of the base survey towards its place in the"
        + " monitor, enlarged as the key shows." + by + note);
}

// dy, in the unit of the vertical axis.
function verticalPanel(field) {
    selectImage(field);
    getPixelSize(unit, pixelWidth, pixelHeight);
    Stack.getUnits(xUnit, yUnit, zUnit, timeUnit, valueUnit);
    run("Duplicate...", "title=vertical duplicate channels=2");
    run("Multiply...", "value=" + pixelHeight);
    Ext.addPanel("Vertical shift", 340, 300, "map=diverging clip=99.5 quantity=Shift unit=[" + yUnit + "]");
    selectImage(field);
    Stack.setChannel(3);
    Ext.overlay("as=veil");
    Stack.setChannel(1);
}

// The mean distance between two fields' shifts, in samples.
function meanError(field, truth) {
    selectImage(field);
    run("Duplicate...", "title=error duplicate channels=1-2");
    error = getImageID();
    imageCalculator("Subtract stack", error, truth);
    run("Square", "stack");
    run("Z Project...", "projection=[Sum Slices]");
    run("Square Root");
    return getValue("Mean");
}

function boundaryFigure(image, note) {
    panel(image, "Base survey", 300, 380, "clip=99");
    edgePanel(image, "plain", "The paper's self-disparity", 380, "quantity=Disparity unit=pixels");
    edgePanel(image, "self-disparity", "Our refinement of it", 380, EDGES);
    finishFigure(6, 3, "Boundaries, from the disparity of an image with a shifted copy of itself." + note);
}

function faintBoundaryFigure(image, note) {
    panel(image, "Section without gain", 300, 330, "");
    run("Seismic Gain...", "image=[" + image + "]");
    Ext.addPanel("The section with gain", 300, 330, "quantity=[Amplitude / local level] unit=[]");
    edgePanel(image, "plain", "Boundaries by the paper's self-disparity", 330, "quantity=Disparity unit=pixels");
    edgePanel(image, "self-disparity", "By our refinement of it", 330, EDGES);
    finishFigure(7, 2, "Both sets of boundaries come from (a), the section without gain. Phase does not"
        + " depend on amplitude, so they go on where (a) shows nothing, as the paper finds. Its"
        + " diagonal shift cannot see a layer that dips along that diagonal, down to the right." + note);
}

// Returns the title of the field.
function disparity(reference, moving, options) {
    run("Phase Disparity...", "reference=[" + reference + "] moving=[" + moving + "] " + options);
    return getTitle();
}

function edgePanel(image, method, label, height, style) {
    run("Phase Edges...", "image=[" + image + "] method=" + method);
    Ext.addPanel(label, 300, height, "map=ink " + style);
}

function panel(image, label, width, height, style) {
    selectImage(image);
    Ext.addPanel(label, width, height, style);
}

function finishFigure(number, columns, caption) {
    Ext.saveFigure(folder + "figure-" + number + ".png", columns,
        "Figure " + number + ". " + caption);
}

// The part of a synthetic survey that lies over the reservoir. Returns its title.
function crest(image) {
    selectImage(image);
    makeRectangle(130, 20, 240, 240);
    run("Crop");
    run("Select None");
    return image;
}

// Opens a file, and returns the title of a copy of its middle slice.
function middleSlice(file) {
    Ext.openData(file);
    Stack.getDimensions(width, height, channels, slices, frames);
    title = "survey " + getImageID();
    if (channels > 1) {
        run("Duplicate...",
            "title=[" + title + "] duplicate frames=1 slices=" + (floor(slices / 2) + 1));
    } else {
        setSlice(floor(nSlices / 2) + 1);
        run("Duplicate...", "title=[" + title + "]");
    }
    return title;
}
