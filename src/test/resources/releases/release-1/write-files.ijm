// Release 1 wrote the files of this folder by running this macro, with an empty folder as argument.
folder = getArgument() + "/";
newImage("original", "32-bit black", 12, 20, 3);
run("Macro...", "code=v=2000+500*sin(0.7*y+0.3*x+z)+7*x stack");
Stack.setDimensions(1, 3, 1);
run("Properties...", "pixel_width=25 pixel_height=4 voxel_depth=1");
Stack.setXUnit("m");
Stack.setYUnit("ms");
saveAs("Tiff", folder + "original.tif");

run("Quaternion FFT...", "side=right axis_i=1 axis_j=2 axis_k=-0.5");
saveAs("Tiff", folder + "spectrum.tif");

run("Design Lapped Transform...", "channels=4 length=8 kind=biorthogonal file=[" + folder + "bank.txt]");
selectImage("original.tif");
run("Lapped Transform...", "bank_x=[" + folder + "bank.txt] bank_y=[" + folder + "bank.txt] levels=3");
saveAs("Tiff", folder + "lapped.tif");

selectImage("original.tif");
run("Lloyd Quantize...", "levels=3 scope=rows save=[" + folder + "codebook.csv]");
saveAs("Tiff", folder + "quantized.tif");

// source.sgy holds the same samples, and was written by another program with headers of its own.
run("Import Seismic...", "file=[" + folder + "source.sgy]");
saveAs("Tiff", folder + "imported.tif");
