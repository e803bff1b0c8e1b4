// Measures what moved between two surveys or images.
//
//   ./quatsig macros/time-lapse.ijm "base=[1994.sgy] monitor=[2001.sgy] output=[results]"
//
// base, monitor   SEG-Y, SU, RSF or any image; without them, the synthetic pair in sample-images/
// output          the folder for disparity.tif, magnitude.tif and vectors.png
// volume          true, to treat the slices as a cube; the picture shows the middle slice

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "base monitor output volume");
baseFile = Ext.option("base", "");
monitorFile = Ext.option("monitor", "");
volume = Ext.option("volume", "false");
if ((baseFile == "") != (monitorFile == ""))
    exit("Name both surveys: base=[file] monitor=[file].");

setBatchMode(true);
source = "";
if (baseFile == "") {
    source = "Synthetic surveys over a compacting reservoir. ";
    samples = call("java.lang.System.getProperty", "quatsig.root", "") + "/sample-images/";
    if (File.exists(samples + "time-lapse-base.sgy")) {
        baseFile = samples + "time-lapse-base.sgy";
        monitorFile = samples + "time-lapse-monitor.sgy";
    }
}
if (baseFile == "") {
    // An installed plugin has no sample-images/, so it makes the same pair.
    run("Synthetic Sample...", "name=time-lapse");
    base = getTitle();
    monitor = replace(base, "base", "monitor");
} else {
    Ext.openData(monitorFile);
    rename("monitor " + getImageID());
    monitor = getTitle();
    Ext.openData(baseFile);
    rename("base " + getImageID());
    base = getTitle();
}
folder = Ext.outputFolder("output/time-lapse");

run("Phase Disparity...", "reference=[" + base + "] moving=[" + monitor + "] volume=" + volume);
field = getTitle();
magnitude = replace(field, "-disparity", "-magnitude");
run("Warp by Displacement...",
    "image=[" + monitor + "] field=[" + field + "] reference=[" + base + "]");
before = d2s(getResult("NRMS before", nResults - 1), 3);
after = d2s(getResult("NRMS after", nResults - 1), 3);

run("Vector Overlay...", "image=[" + base + "] field=[" + field + "]");
setSlice(floor(nSlices / 2) + 1);
Ext.addPanel("What moved", maxOf(getWidth(), 300), maxOf(getHeight(), 100));
Ext.saveFigure(folder + "vectors.png", 1, source
    + "Each arrow points from a feature of the base survey to its place in the monitor, enlarged as"
    + " the key shows. None is drawn where confidence is low. Misfit (NRMS): "
    + before + " before warping, " + after + " after.");
saveTiff(field, "disparity.tif");
saveTiff(magnitude, "magnitude.tif");
print("NRMS before warping: " + before);
print("NRMS after warping: " + after);

function saveTiff(title, name) {
    selectImage(title);
    saveAs("Tiff", folder + name);
    print("Saved " + folder + name);
}
