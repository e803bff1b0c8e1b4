// Takes a particle pair to a vorticity map, or a speckle pair to a strain map.
//
//   ./quatsig macros/deformation.ijm "first=[a.tif] second=[b.tif] measure=vorticity output=[results]"
//
// first, second   the two images; without them, synthetic particles for vorticity and speckle for strain
// measure         vorticity|strain: what to map
// region          a mask that is 0 on walls, holes and background
// interval        the time between the images in seconds, to get rates per second
// least_confidence   the map is left blank below this; 0.1 for strain and 0 for vorticity
// output          the folder for disparity.tif, uncertainty.tif, and MEASURE.tif and .png

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "first second measure region interval least_confidence output");
measure = Ext.option("measure", "vorticity");
interval = Ext.option("interval", "0");
least = "0";
if (measure == "strain")
    least = "0.1";
least = Ext.option("least_confidence", least);
if (measure != "vorticity" && measure != "strain")
    exit("measure must be vorticity or strain.");
if ((Ext.option("first", "") == "") != (Ext.option("second", "") == ""))
    exit("Name both images: first=[file] second=[file].");

setBatchMode(true);
source = "";
region = "";
if (Ext.option("first", "") == "") {
    sample = "particles";
    source = "Synthetic particles in a street of vortices. ";
    if (measure == "strain") {
        sample = "speckle";
        source = "Synthetic speckle on a plate with a hole, stretched by 1 %. ";
        region = " region=speckle-region";
    }
    run("Synthetic Sample...", "name=" + sample);
    first = sample + "-first";
    second = sample + "-second";
} else {
    first = openNamed("first");
    second = openNamed("second");
}
if (Ext.option("region", "") != "")
    region = " region=[" + openNamed("region") + "]";
folder = Ext.outputFolder("output/deformation");

run("Phase Disparity...", "reference=[" + first + "] moving=[" + second + "] uncertainty" + region);
field = getTitle();
errors = replace(field, "-disparity", "-uncertainty");
run("Deformation Measures...", "field=[" + field + "] measure=" + measure + " interval=" + interval
    + " least_confidence=" + least);
map = getTitle();

panelWidth = minOf(384, round(520 * getWidth() / getHeight()));
panelHeight = round(panelWidth * getHeight() / getWidth());
selectImage(first);
Ext.addPanel("First image and motion", panelWidth, panelHeight, "bar=false");
selectImage(field);
Ext.overlay("as=arrows colour=yellow");
selectImage(errors);
Ext.addPanel("Standard error of dx", panelWidth, panelHeight, "map=viridis min=0 quantity=[Standard error]");
selectImage(map);
if (measure == "vorticity") {
    Ext.addPanel("Vorticity, clockwise", panelWidth, panelHeight, "map=diverging clip=99.8 quantity=Vorticity");
    run("Deformation Measures...", "field=[" + field + "] measure=speed interval=" + interval);
    Ext.addPanel("Speed", panelWidth, panelHeight, "map=viridis quantity=Speed");
} else {
    for (c = 1; c <= 2; c++) {
        Stack.setChannel(c);
        Ext.addPanel("Strain along " + substring("xy", c - 1, c), panelWidth, panelHeight,
            "map=diverging clip=99.8 quantity=Strain");
    }
    Stack.setChannel(1);
}
Ext.saveFigure(folder + measure + ".png", 2, source + "The motion between two images, and its " + measure + ".");

saveImage(field, "disparity");
saveImage(errors, "uncertainty");
saveImage(map, measure);

function openNamed(key) {
    Ext.openData(Ext.option(key, ""));
    rename(key + " " + getImageID());
    return getTitle();
}

function saveImage(title, name) {
    selectImage(title);
    saveAs("Tiff", folder + name + ".tif");
}
