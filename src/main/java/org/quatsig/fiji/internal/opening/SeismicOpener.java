package org.quatsig.fiji.internal.opening;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.io.FileInfo;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.process.LUT;
import java.io.File;
import java.util.Arrays;
import java.util.Collections;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.Bridge;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.OptionText;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.command.seismic.ImportSeismicCommand;
import org.quatsig.fiji.internal.readout.StatusReadOut;
import org.quatsig.fiji.internal.viewer.SectionViewEntry;
import org.quatsig.fiji.internal.windows.Dialogs;
import org.quatsig.fiji.plot.ColourMap;
import org.quatsig.seismic.internal.format.SeismicFormat;

/**
 * Import Seismic, with its defaults, for the hosts' own ways of opening a file. Installed copies of
 * {@code HandleExtraFileTypes} call it by this name, as a {@link Function}.
 */
public final class SeismicOpener implements PlugIn, Function<String, @Nullable ImagePlus> {
  /** The entry in our own menu, which leads to the one under File > Import. */
  @Override
  public void run(String unused) {
    new Bridge().run(ImportSeismicCommand.class.getName());
  }

  /** Whether a path has a seismic file's ending. Other files are left to other readers. */
  static boolean claims(String path) {
    return SeismicFormat.ofName(path) != null && new File(path).isFile();
  }

  /**
   * The image; an empty one if the user has been told why there is none; null if it is not ours.
   */
  @Override
  public @Nullable ImagePlus apply(String path) {
    if (!claims(path)) {
      return null;
    }
    File file = new File(path);
    try {
      ImagePlus image = withFileInfo(openSomehow(file), file);
      StatusReadOut.install();
      if (isOpenedByHand()) {
        SectionViewEntry.greetWhenShown(image);
      }
      return image;
    } catch (Refusal refusal) {
      refuse(refusal.getMessage() + " The options are under File > Import > Import Seismic.");
    } catch (CancellationException stopped) {
      Interpreter.abort();
    }
    return new ImagePlus();
  }

  /** By File > Open, Open Recent or a drop, and not by a macro or script. */
  private static boolean isOpenedByHand() {
    String routes = "ij\\.(plugin\\.Commands|RecentOpener|plugin\\.DragAndDrop)";
    return !IJ.macroRunning()
        && Macro.getOptions() == null
        && Arrays.stream(Thread.currentThread().getStackTrace())
            .anyMatch(call -> call.getClassName().matches(routes));
  }

  /** The whole of a seismic file, whatever its name, not yet shown. */
  public static ImagePlus open(File file) {
    return open(file, false);
  }

  private static ImagePlus open(File file, boolean virtual) {
    QuatSigCommand reader = new ImportSeismicCommand();
    String options = "file=" + OptionText.quote(file.getPath()) + " virtual=" + virtual;
    Commands.configure(reader, options, null, Commands::openImage);
    reader.run();
    return reader.images().get(0);
  }

  private static ImagePlus openSomehow(File file) {
    try {
      return open(file);
    } catch (Refusal refusal) {
      if (!String.valueOf(refusal.getMessage()).contains("MB of memory")) {
        throw refusal;
      }
      ImagePlus image = open(file, true);
      IJ.log("Opened " + file.getName() + " as a virtual stack, since it does not fit in memory.");
      return image;
    }
  }

  /**
   * ImageJ remakes an image with channels from its file's description, or else in red and green.
   */
  private static ImagePlus withFileInfo(ImagePlus image, File file) {
    FileInfo info = new FileInfo();
    info.width = image.getWidth();
    info.height = image.getHeight();
    info.fileName = file.getName();
    info.directory = file.getAbsoluteFile().getParent() + File.separator;
    if (image.isComposite()) {
      LUT[] luts = image.getLuts();
      info.displayRanges = new double[2 * luts.length];
      for (int c = 0; c < luts.length; c++) {
        info.displayRanges[2 * c] = luts[c].min;
        info.displayRanges[2 * c + 1] = luts[c].max;
      }
      info.channelLuts =
          Collections.nCopies(luts.length, ColourMap.GREY.lut().getBytes()).toArray(new byte[0][]);
    }
    image.setFileInfo(info);
    return image;
  }

  /** ImageJ swallows the exception that would stop a macro, and then blames the file's format. */
  private static void refuse(String reason) {
    try {
      Dialogs.refuse(reason);
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
      Interpreter.abort();
    }
  }
}
