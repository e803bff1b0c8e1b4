// Makes figures 1 to 7 of Witten and Shragge (2006), "Quaternion-based signal processing".
//
//   ./quatsig macros/witten-shragge-2006.ijm "base=[1994.sgy] monitor=[2001.sgy] section=[line.sgy]"
//
// base, monitor   two surveys for figures 3 to 6: SEG-Y, SU, RSF or any image
// section         a section without gain for figure 7
// method          multiscale, or the paper's single-filter, for figures 3 to 5
// output          the folder for figure-1.png to figure-7.png
//
// The paper's field data are not public, so synthetic data stand in for files that are not named.
// Of a stack, the middle slice is used.

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "base monitor section method output");
baseFile = Ext.option("base", "");
monitorFile = Ext.option("monitor", "");
sectionFile = Ext.option("section", "");
method = Ext.option("method", "multiscale");
if ((baseFile == "") != (monitorFile == ""))
    exit("Name both surveys: base=[file] monitor=[file].");

setBatchMode(true);
if (baseFile == "") {
    pairNote = " Synthetic surveys over a compacting reservoir stand in for the Duri field.";
    run("Synthetic Sample...", "name=time-lapse");
    title = getTitle();
    base = crest(title);
    monitor = crest(replace(title, "base", "monitor"));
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
timeLapseFigures(base, monitor, method, pairNote);
boundaryFigure(base, pairNote);
faintBoundaryFigure(section, sectionNote);

function gaborFigure() {
    run("Quaternion Gabor Filter...", "output=kernel wavelength_x=32 wavelength_y=32 sigma=24");
    names = newArray("ee: even in x and y", "oe: odd in x", "eo: odd in y", "oo: odd in x and y");
    run("Multiply...", "value=" + (PI * 24 * 24) + " stack");
    for (c = 1; c <= 4; c++) {
        Stack.setChannel(c);
        setMinAndMax(-1, 1);
        Ext.addPanel(names[c - 1], 220, 220);
    }
    finishFigure(1, 2, "The four symmetries of a quaternion Gabor filter, which are its components"
        + " 1, i, j and k. Wavelength 32 pixels, sigma 24, scaled to a peak of 1.");
}

function blockFigure() {
    run("Synthetic Sample...", "name=block");
    block = getTitle();
    moved = replace(block, "base", "monitor");
    panel(block, "The block", 300, 300);
    panel(moved, "Moved 4 pixels right and down", 300, 300);
    field = disparity(block, moved, "method=single-filter wavelength_x=48 wavelength_y=48 sigma=24");
    selectImage(replace(field, "-disparity", "-magnitude"));
    setMinAndMax(0, 8);
    Ext.addPanel("Magnitude of the disparity (pixels)", 300, 300);
    run("Vector Overlay...",
        "image=[" + block + "] field=[" + field + "] step_x=8 step_y=8 scale=1");
    Ext.addPanel("The disparity as vectors", 300, 300);
    finishFigure(2, 2, "A shifted block, and its disparity by the paper's single filter (wavelength"
        + " 48, sigma 24). The true magnitude is 5.66 pixels.");
}

function timeLapseFigures(base, monitor, method, note) {
    field = disparity(base, monitor, "method=[" + method + "]");
    magnitude = replace(field, "-disparity", "-magnitude");
    panel(magnitude, "Magnitude of the change (pixels)", 300, 380);
    selectImage(base);
    getMinAndMax(low, high);
    panel(base, "Base survey", 300, 380);
    selectImage(monitor);
    setMinAndMax(low, high);
    panel(monitor, "Monitor survey", 300, 380);
    finishFigure(3, 3, "One place at two times, and the change by the " + method + " method." + note);

    // The paper's steps of 2 and 12 suit some 100 traces; wider images get wider steps.
    selectImage(base);
    times = maxOf(1, round(getWidth() / 100));
    steps = " step_x=" + (2 * times) + " step_y=" + 12 * maxOf(1, round(getHeight() / 300));
    run("Duplicate...", "title=[blank " + base + "]");
    run("32-bit");
    run("Set...", "value=1");
    setMinAndMax(0, 1);
    run("Vector Overlay...", "field=[" + field + "] scale=2" + steps);
    arrowPanel("The disparity as vectors");
    finishFigure(4, 1, "Each arrow is twice as long as the shift; none is drawn where confidence is"
        + " low." + note);

    run("Vector Overlay...", "image=[" + base + "] field=[" + field + "]");
    arrowPanel("The base survey, and how it changed");
    finishFigure(5, 1, "Each arrow points from a feature of the base survey towards its place in the"
        + " monitor." + note);
}

function boundaryFigure(image, note) {
    panel(image, "Base survey", 300, 380);
    edgePanel(image, "plain", "The paper's self-disparity (pixels)", 300, 380);
    edgePanel(image, "self-disparity", "Phase Edges' default", 300, 380);
    finishFigure(6, 3, "Boundaries, from the disparity of an image with itself." + note);
}

function faintBoundaryFigure(image, note) {
    panel(image, "Section without gain", 300, 330);
    edgePanel(image, "self-disparity", "Its boundaries", 300, 330);
    run("Seismic Gain...", "image=[" + image + "]");
    Ext.addPanel("The section with gain", 300, 330);
    finishFigure(7, 3, "The boundaries come from the section without gain, even where it shows"
        + " nothing." + note);
}

// Returns the title of the field.
function disparity(reference, moving, options) {
    run("Phase Disparity...", "reference=[" + reference + "] moving=[" + moving + "] " + options);
    return getTitle();
}

function edgePanel(image, method, label, width, height) {
    run("Phase Edges...", "image=[" + image + "] method=" + method);
    run("Invert LUT");
    Ext.addPanel(label, width, height);
}

// Keeps the image's shape, and so the arrows' directions.
function arrowPanel(label) {
    shrink = minOf(1, 1000 / maxOf(getWidth(), getHeight()));
    Ext.addPanel(label, round(shrink * getWidth()), round(shrink * getHeight()));
}

function panel(image, label, width, height) {
    selectImage(image);
    Ext.addPanel(label, width, height);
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
