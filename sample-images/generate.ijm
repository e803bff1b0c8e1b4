// Makes the files of this folder: ./quatsig sample-images/generate.ijm output=sample-images

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "output");
folder = Ext.outputFolder("output/sample-images");
setBatchMode(true);

run("Synthetic Sample...", "name=time-lapse");
saveSegy("time-lapse-base");
saveSegy("time-lapse-monitor");
saveTiff("time-lapse-truth");

run("Synthetic Sample...", "name=pp-ps");
saveSegy("pp-ps-pp");
saveSegy("pp-ps-ps");

run("Synthetic Sample...", "name=curved-events");
saveTiff("curved-events");

function saveSegy(title) {
    run("Export Seismic...", "image=" + title + " file=[" + folder + title + ".sgy]");
}

function saveTiff(title) {
    selectImage(title);
    saveAs("Tiff", folder + title + ".tif");
}
