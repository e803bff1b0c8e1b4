package org.quatsig.fiji.command.seismic;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.File;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.scene.SectionScene;
import org.quatsig.fiji.internal.scene.ViewState;
import org.quatsig.fiji.internal.scene.ViewedChannel;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.fiji.plot.internal.drawing.Drawing;
import org.quatsig.fiji.plot.internal.drawing.FinishedPicture;
import org.quatsig.fiji.plot.internal.drawing.PrintFile;
import org.quatsig.fiji.plot.internal.drawing.PrintSize;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command that draws what the section view shows, for print. */
@Plugin(
    type = Command.class,
    label = "Section Picture",
    description =
        "Draws a section, or three cuts through a cube, with axes and a colour bar, at the size and"
            + " resolution of print.",
    headless = true,
    visible = false)
public final class SectionPictureCommand extends ScreeningCommand {
  private static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)";
  private static final Pattern SPAN =
      Pattern.compile(NUMBER + "(?:\\s*(?:-|to)\\s*" + NUMBER + ")?");

  @Parameter(label = "Image", description = "Its current channel, slice and frame are drawn.")
  private ImagePlus image;

  @Parameter(label = "Traces as", description = "both lays wiggles over the colours.")
  private ViewState.Traces traces = ViewState.Traces.COLOURS;

  @Parameter(label = "Colour map", description = "auto is the one that the image has.")
  private ViewState.Colours map = ViewState.Colours.AUTO;

  @Parameter(
      label = "Clip (percentile)",
      description = "Where the colours end. 0 takes the image's display range.",
      min = "0",
      max = "100")
  private double clip = ViewState.USUAL_CLIP;

  @Parameter(
      label = "Overlay",
      description = "An image of the same size, such as a shift, to lay over it in colour.",
      autoFill = false,
      required = false)
  private @Nullable ImagePlus overlay;

  @Parameter(
      label = "Inline, crossline and time slice",
      description = "Draws three cuts through a stack.")
  private boolean cube;

  @Parameter(label = "Width (mm)", description = "Of the whole picture.", min = "50", max = "2000")
  private double printWidth = 170;

  @Parameter(label = "Height (mm)", description = "Of the whole picture.", min = "30", max = "2000")
  private double printHeight = 110;

  @Parameter(
      label = "Resolution (dpi)",
      description = "Dots to the inch.",
      min = "10",
      max = "2400")
  private double dpi = 300;

  @Parameter(
      label = "Save as (.png or .tif)",
      description = "The file records the resolution. Without one, the picture only opens.",
      required = false,
      style = "save")
  private @Nullable File file;

  @Parameter(
      label = "Compare with",
      description = "A second survey, which fills the right part on the same colour scale.",
      autoFill = false,
      required = false,
      style = "advanced")
  private @Nullable ImagePlus compare;

  @Parameter(
      label = "Wipe (0 to 1)",
      description = "The share of the width at which the second survey starts.",
      min = "0",
      max = "1",
      style = "advanced")
  private double wipe = 0.5;

  @Parameter(
      label = "Overlay's channel",
      description = "Counted from 1. 0 takes the one on view.",
      min = "0",
      style = "advanced")
  private int overlayChannel;

  @Parameter(
      label = "Overlay's opacity (0 to 1)",
      description = "1 hides the section.",
      min = "0",
      max = "1",
      style = "advanced")
  private double opacity = ViewState.USUAL_OPACITY;

  @Parameter(
      label = "Part of x, y and z",
      description =
          "Up to three spans in the axes' units, as in 200-400, 1000-2000. A blank one is the"
              + " whole.",
      style = "advanced")
  private String part = "";

  @Parameter(
      label = "Cuts at x, y and z",
      description =
          "Up to three values in the axes' units, as in 880, 1200. A blank one is the middle, or"
              + " the slice on view.",
      style = "advanced")
  private String at = "";

  @Parameter(
      label = "Title",
      description = "Writes the image's title above it.",
      style = "advanced")
  private boolean title;

  @Parameter(type = ItemIO.OUTPUT, description = "The picture.")
  ImagePlus picture;

  @Override
  protected void execute() {
    double units = PrintSize.SMALL_PRINT / PrintSize.INCH;
    Drawing drawing =
        new SectionScene(state(), (int) (units * printWidth), (int) (units * printHeight))
            .drawing();
    BufferedImage pixels = drawing.render(printWidth / PrintSize.INCH * dpi / drawing.size().width);
    if (file != null) {
      PrintFile.write(pixels, dpi, file);
    }
    picture = FinishedPicture.of(pixels, ResultImages.title(image, "picture"));
    picture.getCalibration().setUnit("inch");
    picture.getCalibration().pixelWidth = 1 / dpi;
    picture.getCalibration().pixelHeight = 1 / dpi;
  }

  private ViewState state() {
    ViewState state = new ViewState(new ViewedChannel(image, image.getC()));
    state.traces = traces;
    state.colours = map;
    state.clip = clip;
    state.cube = cube;
    state.titled = title;
    state.wipe = wipe;
    state.opacity = opacity;
    state.second = compare == null ? null : new ViewedChannel(compare, image.getC());
    if (overlay != null) {
      Refusal.unless(
          overlayChannel <= overlay.getNChannels(),
          "\"%s\" has no channel %d. Choose one from 1 to %d.",
          overlay.getTitle(),
          overlayChannel,
          overlay.getNChannels());
      state.overlay =
          new ViewedChannel(overlay, overlayChannel > 0 ? overlayChannel : overlay.getC());
    }
    for (int axis = 0; axis < 3; axis++) {
      int[] span = samples(state, "part", part, axis);
      int[] place = samples(state, "at", at, axis);
      if (span.length > 0) {
        state.show(axis, span[0], span[1] - span[0] + 1);
        state.at[axis] = axis < 2 ? (span[0] + span[1]) / 2 : state.at[axis];
      }
      if (place.length > 0) {
        state.moveTo(axis, place[0]);
      }
    }
    return state;
  }

  /** The first and last sample that one of an option's three items covers; none if it is blank. */
  private int[] samples(ViewState state, String key, String text, int axis) {
    String[] items = text.replaceAll("[\u2212\u2013]", "-").split(",", -1);
    String item = axis < items.length ? items[axis].trim() : "";
    Matcher span = SPAN.matcher(item);
    Refusal.unless(
        items.length <= 3 && (item.isEmpty() || span.matches()),
        "%s cannot be \"%s\". Give x, y and z with commas between, as in [%s].",
        key,
        text,
        key.equals("at") ? "880, 1200" : "200-400, 1000-2000");
    if (item.isEmpty()) {
      return new int[0];
    }
    int one = state.sampleAt(axis, Double.parseDouble(span.group(1)));
    int other =
        span.group(2) == null ? one : state.sampleAt(axis, Double.parseDouble(span.group(2)));
    int last = state.shown.size()[axis] - 1;
    Refusal.unless(
        Math.max(one, other) >= 0 && Math.min(one, other) <= last,
        "%s %s lies outside \"%s\", which goes from %s to %s.",
        key,
        item,
        image.getTitle(),
        SectionScene.place(state, axis, 0),
        SectionScene.place(state, axis, last));
    return new int[] {Math.max(0, Math.min(one, other)), Math.min(last, Math.max(one, other))};
  }
}
