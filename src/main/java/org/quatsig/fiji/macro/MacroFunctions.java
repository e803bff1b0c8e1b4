package org.quatsig.fiji.macro;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.ExtensionDescriptor;
import ij.macro.Functions;
import ij.macro.Interpreter;
import ij.macro.MacroExtension;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.text.Titles;
import org.quatsig.core.internal.typing.TypedText;
import org.quatsig.fiji.batch.Batch;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.OptionText;
import org.quatsig.fiji.internal.opening.SeismicOpener;
import org.quatsig.fiji.internal.pictures.PictureFiles;
import org.quatsig.fiji.internal.windows.ImageChoice;
import org.quatsig.fiji.plot.internal.drawing.FinishedPicture;
import org.quatsig.fiji.plot.internal.drawing.PrintFile;
import org.quatsig.fiji.plot.internal.drawing.PrintSize;
import org.quatsig.fiji.seismic.SeismicImages;

/**
 * What a macro gets from {@code run("QuatSig Macro Functions")}.
 *
 * <ul>
 *   <li>{@code Ext.readOptions(getArgument(), "base monitor output")} refuses any other key.
 *   <li>{@code Ext.option(key, default)} is that option's text.
 *   <li>{@code Ext.outputFolder(default)} makes the folder that {@code output} names, and returns
 *       its full path with a final slash.
 *   <li>{@code Ext.openData(path)} opens a seismic file or any image, or copies an open image by
 *       its title.
 *   <li>{@code Ext.addPanel(label[, width, height[, style]])} adds the active image to the figure,
 *       and {@code Ext.overlay(style)} lays it over the last panel.
 *   <li>{@code Ext.addPlot(label, xName, yName, width, height[, style])} adds empty axes, and
 *       {@code Ext.addCurve(name, xs, ys[, style])} draws on the last panel.
 *   <li>{@code Ext.saveFigure(path, columns, caption)} saves the panels as a PNG or TIFF, prints
 *       its path, shows it where there are windows, and starts a new figure. It follows the options
 *       {@code dpi}, {@code print_width} and {@code captions}, which every macro takes.
 *   <li>{@code Ext.runBatch(options)} is the work of {@code macros/batch.ijm}.
 * </ul>
 */
public final class MacroFunctions implements PlugIn, MacroExtension {
  private static final List<String> PRINTING = Arrays.asList("dpi", "print_width", "captions");
  private static final int PANEL_WIDTH = 380;
  private static final int PANEL_HEIGHT = 320;

  private Map<String, String> options = new HashMap<>();
  private FigureDraft figure = new FigureDraft();
  private PrintSize print = PrintSize.SCREEN;
  private boolean captions = true;

  @Override
  public void run(String unused) {
    if (Interpreter.getInstance() != null || GraphicsEnvironment.isHeadless()) {
      Functions.registerExtensions(this);
    } else {
      IJ.showMessage("QuatSig Macro Functions", help());
    }
  }

  /** For a user who chooses the entry from the menu. */
  private String help() {
    return Arrays.stream(getExtensionFunctions())
        .map(function -> "Ext." + function.name)
        .collect(
            Collectors.joining(
                ", ",
                "<html><body style='width: 380px'>This entry is for macros. After"
                    + " <code>run(\"QuatSig Macro Functions\");</code> a macro can read options,"
                    + " open seismic files and lay out figures with these functions:<p><code>",
                "</code><p>The manual's page on scripting explains them, and the macros in"
                    + " <code>macros/QuatSig</code> are examples. To make a figure now, choose from"
                    + " <i>Plugins &gt; QuatSig &gt; Figures</i>."));
  }

  @Override
  public ExtensionDescriptor[] getExtensionFunctions() {
    int size = ARG_NUMBER | ARG_OPTIONAL;
    int style = ARG_STRING | ARG_OPTIONAL;
    return new ExtensionDescriptor[] {
      describe("readOptions", ARG_STRING, ARG_STRING),
      describe("option", ARG_STRING, ARG_STRING),
      describe("outputFolder", ARG_STRING),
      describe("openData", ARG_STRING),
      describe("runBatch", ARG_STRING),
      describe("addPanel", ARG_STRING, size, size, style),
      describe("overlay", ARG_STRING),
      describe("addPlot", ARG_STRING, ARG_STRING, ARG_STRING, ARG_NUMBER, ARG_NUMBER, style),
      describe("addCurve", ARG_STRING, ARG_ARRAY, ARG_ARRAY, style),
      describe("saveFigure", ARG_STRING, ARG_NUMBER, ARG_STRING)
    };
  }

  private ExtensionDescriptor describe(String name, int... arguments) {
    return new ExtensionDescriptor(name, arguments, this);
  }

  @Override
  public @Nullable String handleExtension(String name, Object[] arguments) {
    try {
      return call(name, (String) arguments[0], arguments);
    } catch (Refusal refusal) {
      FigureMacro.refuse(String.valueOf(refusal.getMessage()));
      return null;
    } catch (OutOfMemoryError e) {
      FigureMacro.refuse("The memory ran out. Give ImageJ more memory.");
      return null;
    } catch (CancellationException stopped) {
      Interpreter.abort();
      return null;
    }
  }

  private @Nullable String call(String name, String first, Object[] arguments) {
    switch (name) {
      case "option":
        return options.getOrDefault(first, (String) arguments[1]);
      case "outputFolder":
        return outputFolder(options.getOrDefault("output", first));
      case "readOptions":
        readOptions(first, Arrays.asList(((String) arguments[1]).split(" ", -1)));
        return null;
      case "openData":
        open(first).show();
        return null;
      case "runBatch":
        Batch.start(first);
        return null;
      case "addPanel":
        figure.addPanel(
            IJ.getImage(),
            first,
            size(arguments[1], PANEL_WIDTH),
            size(arguments[2], PANEL_HEIGHT),
            arguments[3]);
        return null;
      case "overlay":
        figure.overlay(IJ.getImage(), first);
        return null;
      case "addPlot":
        figure.addPlot(
            first,
            (String) arguments[1],
            (String) arguments[2],
            size(arguments[3], PANEL_WIDTH),
            size(arguments[4], PANEL_HEIGHT),
            arguments[5]);
        return null;
      case "addCurve":
        figure.addCurve(first, numbers(arguments[1]), numbers(arguments[2]), arguments[3]);
        return null;
      default:
        saveFigure(TypedText.file(first), size(arguments[1], 1), (String) arguments[2]);
        return null;
    }
  }

  private static int size(@Nullable Object given, int usual) {
    return given == null ? usual : Math.max(1, ((Number) given).intValue());
  }

  private static double[] numbers(Object array) {
    return Arrays.stream((Object[]) array)
        .mapToDouble(item -> item instanceof Number ? ((Number) item).doubleValue() : Double.NaN)
        .toArray();
  }

  private void readOptions(String text, List<String> keys) {
    options = OptionText.parse(text);
    for (String key : options.keySet()) {
      Refusal.unless(
          keys.contains(key) || PRINTING.contains(key),
          "This macro has no option \"%s\". Its options are %s; write each as key=[value].",
          key,
          String.join(", ", keys));
    }
    options.values().removeIf(String::isEmpty); // a dialog's blank field means the default
    PanelStyle printing = new PanelStyle(options);
    captions = printing.flag("captions", true);
    print =
        new PrintSize(
            printing.number("dpi", PrintSize.SCREEN.dpi), printing.number("print_width", 0));
  }

  private static String outputFolder(String path) {
    File folder = TypedText.file(path).getAbsoluteFile();
    Refusal.unless(
        (folder.mkdirs() || folder.isDirectory()) && folder.canWrite(),
        "Cannot write to the folder %s. Name another with output=[folder].",
        folder);
    return folder.getPath() + "/";
  }

  private static ImagePlus open(String pathOrTitle) {
    File file = TypedText.file(pathOrTitle).getAbsoluteFile();
    for (ImagePlus open : ImageChoice.openImages()) {
      // In batch mode, an image with a window is the user's own, and goes before a file.
      boolean meant = !file.isFile() || (Interpreter.isBatchMode() && open.getWindow() != null);
      if (meant && open.getTitle().equals(pathOrTitle)) {
        ImagePlus copy = open.duplicate();
        copy.setTitle(Commands.unusedTitle(pathOrTitle));
        return copy;
      }
    }
    Refusal.unless(file.isFile(), "There is no file %s. Check the path.", file);
    boolean picture = SeismicImages.isPicture(file);
    ImagePlus image = picture ? PictureFiles.open(file) : SeismicOpener.open(file);
    image.setTitle(Commands.unusedTitle(image.getTitle()));
    return image;
  }

  private void saveFigure(File file, int columns, String caption) {
    BufferedImage page = print.render(figure.layOut(columns, captions ? caption : ""));
    figure = new FigureDraft();
    PrintFile.write(page, print.dpi, file);
    if (!captions && !caption.isEmpty()) {
      File beside = new File(Titles.stem(file.getPath()) + "-caption.txt");
      AtomicFile.write(beside, path -> Files.write(path, Collections.singleton(caption)));
    }
    IJ.log("Saved " + file);
    if (!GraphicsEnvironment.isHeadless() && !FigureMacro.isScripted()) {
      showAside(FinishedPicture.of(page, file.getName()));
    }
  }

  /** Opens a window, in batch mode too, and leaves the macro its active image. */
  private static void showAside(ImagePlus page) {
    ImagePlus active = WindowManager.getCurrentImage();
    boolean hidden = Interpreter.batchMode;
    Interpreter.batchMode = false;
    try {
      page.show();
    } finally {
      Interpreter.batchMode = hidden;
    }
    if (active != null) {
      IJ.selectWindow(active.getID());
    }
  }
}
