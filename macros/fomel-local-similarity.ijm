// Figures 6 and 7 of Fomel, "Local seismic attributes": the residual scan, and interleaved traces
// before and after registration. A third figure shows the images, their similarity and Vp/Vs.
//
//   ./quatsig macros/fomel-local-similarity.ijm "reference=[pp.sgy] moving=[ps.sgy] vpvs=[2.1]"
//
// reference, moving   the PP and the shear-wave section; without them, a synthetic pair
// mode                ps (the default), ss, or equal for a time-lapse pair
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
    resultName = "Shift (samples)";
} else {
    run("Register Traces...", pair + " vpvs_section=true");
    result = newest("vpvs");
    resultName = "Vp/Vs from the registration";
}
registered = getTitle();
before = d2s(getResult("Similarity before", nResults - 1), 2);
after = d2s(getResult("Similarity after", nResults - 1), 2);

addInterleaved(guessed, "Before registration");
addInterleaved(registered, "After registration");
Ext.saveFigure(folder + "figure-7.png", 2, "Figure 7. Interleaved traces from the " + names[0]
    + " and the warped " + names[1] + " image under the first guess (a) and after registration (b)."
    + " The checkerboard disappears where the events line up. The mean similarity goes from "
    + before + " to " + after + "." + source);

panelOf(reference, "The " + names[0] + " image");
panelOf(moving, "The " + names[1] + " image, in its own time");
run("Local Similarity...", "reference=[" + reference + "] moving=[" + registered + "]");
panelOf(getTitle(), "Local similarity after registration");
panelOf(registered, "The " + names[1] + " image, registered");
selectImage(result);
colour();
getMinAndMax(low, high);
panelOf(result, resultName);
if (referenceFile == "") {
    selectImage(truth);
    colour();
    setMinAndMax(low, high);
    panelOf(truth, "True Vp/Vs");
}
Ext.saveFigure(folder + "registration.png", 3, "The registration of figure 7." + source);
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
    Ext.addPanel(label, 480, 480);
}

function panelOf(title, label) {
    selectImage(title);
    Ext.addPanel(label, 260, 300);
}

// Dark blue through green to yellow, rising in lightness.
function colour() {
    reds = Array.resample(newArray(68, 59, 33, 94, 253), 256);
    greens = Array.resample(newArray(1, 82, 145, 201, 231), 256);
    blues = Array.resample(newArray(84, 139, 140, 98, 37), 256);
    setLut(reds, greens, blues);
}
