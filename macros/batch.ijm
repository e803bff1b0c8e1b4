// Runs one command over a folder, or from file to file over a survey larger than memory:
//
//   quatsig macros/batch.ijm "command=[HMT Denoise] options=[method=wavelet] input=a.sgy output=b.sgy"
//
// Further keys: lines, part, chunk, overlap, result, pattern, type, format, import_options and
// resume. docs/batch.md explains them. Run from the Script Editor, it asks for the main ones.
run("QuatSig Macro Functions");
argument = getArgument();
if (argument == "" && call("java.lang.System.getProperty", "java.awt.headless") != "true") {
  Dialog.create("QuatSig Batch");
  Dialog.addString("Command", "HMT Denoise", 36);
  Dialog.addString("Its options", "", 36);
  Dialog.addFile("Input file or folder", "");
  Dialog.addFile("Output file or folder", "");
  Dialog.addString("Further keys, such as lines=1-9", "", 36);
  Dialog.show();
  keys = newArray("command", "options", "input", "output");
  for (i = 0; i < keys.length; i++)
    argument += keys[i] + "=[" + Dialog.getString() + "] ";
  argument += Dialog.getString();
}
Ext.runBatch(argument);
