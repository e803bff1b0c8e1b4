// Saves every figure as a PNG, each paper's in a folder of its own under output.
run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "output");
var folder, printing;
folder = Ext.outputFolder("output");
dpi = Ext.option("dpi", "96");
width = Ext.option("print_width", "0");
captions = Ext.option("captions", "true");
printing = " dpi=[" + dpi + "] print_width=[" + width + "] captions=[" + captions + "]";

figures("Time-Lapse Figure...", "time-lapse");
figures("Deformation Figure...", "deformation");
figures("Witten-Shragge 2006 Figures...", "witten-shragge-2006");
figures("Eftekhari-Siahkoohi 2019 Figures...", "eftekhari-siahkoohi-2019");
figures("Fomel Local Similarity Figures...", "fomel-local-similarity");
figures("Clapp Lloyd Figures...", "clapp-lloyd");
figures("Duval-Chaux 2004 Figures...", "duval-chaux-2004");

function figures(command, name) {
  run(command, "output=[" + folder + name + "]" + printing);
}
