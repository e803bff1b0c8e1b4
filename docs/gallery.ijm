// Makes the small pictures of gallery.md. From the project's folder:
//
//   ./quatsig docs/gallery.ijm
//
// figures   where macros/all-figures.ijm has saved them without captions; they are drawn if it is not given
// output    the folder for the small pictures

var MOST_WIDTH = 680, MOST_PIXELS = 260000;

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "figures output");
figures = Ext.option("figures", "");
folder = Ext.outputFolder("docs/images/gallery");
setBatchMode(true);
if (figures == "") {
    figures = "output/gallery";
    run("All QuatSig Figures...", "output=" + figures + " captions=false");
}
run("Input/Output...", "jpeg=72");
papers = getFileList(figures);
for (p = 0; p < papers.length; p++) {
    names = getFileList(figures + "/" + papers[p]);
    for (n = 0; n < names.length; n++)
        if (endsWith(names[n], ".png"))
            shrink(figures + "/" + papers[p] + names[n],
                folder + replace(papers[p], "[-/].*", "") + "-" + replace(names[n], "figure-|png$", "") + "jpg");
}

function shrink(from, to) {
    Ext.openData(from);
    factor = minOf(1, minOf(MOST_WIDTH / getWidth(), sqrt(MOST_PIXELS / getWidth() / getHeight())));
    run("Size...", "width=" + round(factor * getWidth()) + " height=" + round(factor * getHeight())
        + " average interpolation=Bicubic");
    saveAs("Jpeg", to);
    close();
}
