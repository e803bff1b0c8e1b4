package org.quatsig.fiji.command.timelapse;

import ij.ImagePlus;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.core.internal.axes.Unit;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.images.PairedAxes;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.timelapse.TimeLapse;
import org.quatsig.timelapse.TimeLapse.Step;
import org.quatsig.timelapse.TimeLapseSettings;
import org.quatsig.timelapse.TimeLapseSettings.Against;
import org.quatsig.timelapse.TimeLapseSettings.Match;
import org.quatsig.timelapse.WaveletMatch;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link TimeLapse}. */
@Plugin(
    type = Command.class,
    label = "Time-Lapse Analysis",
    description =
        "Matches a monitor survey to its base, and gives their time shift, strain and 4-D"
            + " difference.",
    headless = true,
    visible = false)
public final class TimeLapseCommand extends ScreeningCommand implements Chunkable {
  private static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)";
  private static final String UNIT = "\\s*(\\p{L}+)??\\s*";
  private static final Pattern WINDOW =
      Pattern.compile(NUMBER + UNIT + "(?:[-\u2013\u2014:]|to|\\s)\\s*" + NUMBER + UNIT);

  /** Beyond this many traces or lines, the data move a shift by less than its standard error. */
  private static final int REACH = 48;

  private static final String WAVELET = "wavelet match";
  private static final String[] STEP_MAPS = {
    "NRMS raw",
    "NRMS matched",
    "NRMS aligned",
    "Predictability raw",
    "Predictability matched",
    "Predictability aligned"
  };

  @Parameter(label = "Reference (base survey)", description = "The earlier survey.")
  private ImagePlus reference;

  @Parameter(
      label = "Moving (monitor survey)",
      description =
          "The later survey; its frames are further vintages. Its extent and sampling may differ.",
      autoFill = false)
  private ImagePlus moving;

  @Parameter(label = "Slices form a volume", description = "Treat the slices as one cube.")
  private boolean volume;

  @Parameter(
      label = "Match the surveys",
      description =
          "auto gives the monitor the base's gain, spectrum and wavelet phase; none only aligns"
              + " it.")
  private Match match = Match.AUTO;

  @Parameter(
      label = "Design window (times)",
      description =
          "Where nothing has changed, such as 400-800, in the unit of the vertical axis. The match"
              + " and the numbers come from it. Empty takes the whole trace.",
      required = false)
  private String window = "";

  @Parameter(
      label = "Map repeatability at each step",
      description = "Also map NRMS and predictability of the raw, matched and aligned monitor.")
  private boolean stepMaps;

  @Parameter(
      label = "Compare each vintage with",
      description = "first is the base; previous is the vintage before, on the base's grid.",
      style = "advanced")
  private Against against = Against.FIRST;

  @Parameter(
      label = "Largest shift (time, 0 = auto)",
      description = "In the unit of the vertical axis. 0 is three periods beyond any bulk shift.",
      min = "0",
      style = "advanced")
  private double maxShift;

  @Parameter(
      label = "Measure wavelet phase",
      description = "Switch off where the phase is known, and give it below.",
      style = "advanced")
  private boolean findPhase = true;

  @Parameter(
      label = "Known phase (degrees)",
      description =
          "How far the monitor's wavelet is turned from the base's, if it is not measured.",
      style = "advanced")
  private double phase;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "base(t) = monitor(t + shift), in the unit of the vertical axis.")
  ImagePlus shift;

  @Parameter(type = ItemIO.OUTPUT, description = "The standard error of the shift.")
  ImagePlus uncertainty;

  @Parameter(type = ItemIO.OUTPUT, description = "The monitor, matched and aligned.")
  ImagePlus matched;

  @Parameter(type = ItemIO.OUTPUT, description = "That minus the base: the 4-D difference.")
  ImagePlus difference;

  @Parameter(type = ItemIO.OUTPUT, description = "The time strain d(shift)/dt, as a fraction.")
  ImagePlus strain;

  @Parameter(type = ItemIO.OUTPUT, description = "The local NRMS that is left, in per cent.")
  ImagePlus nrms;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "On request, NRMS and predictability at each step, as six channels.")
  @Nullable ImagePlus repeatability;

  private @Nullable WaveletMatch adopted;

  @Override
  protected void execute() {
    PairedAxes time = PairedAxes.vertical(reference, moving);
    TimeLapse result = TimeLapse.analyse(pixels(reference), pixels(moving), settings(time));
    String unit = time.reference.isBare() ? Unit.SAMPLE.symbol() : time.reference.unit;
    shift = measure(result.shift(), "shift", "Time shift", unit);
    DisplayRanges.symmetric(shift, 1);
    uncertainty = measure(result.uncertainty(), "uncertainty", "Standard error", unit);
    matched = ResultImages.of(result.matched(), reference, "matched");
    difference = ResultImages.of(result.difference(), reference, "difference");
    strain = measure(result.strain(), "strain", "Time strain", "");
    DisplayRanges.symmetric(strain, 1);
    nrms = measure(result.nrms(), "nrms", "NRMS", "%");
    DisplayRanges.set(nrms, 0, 0, 200);
    repeatability = stepMaps ? stepMaps(result) : null;
    for (int item = 0; item < result.items(); item++) {
      reportItem(result, item);
    }
  }

  private ImagePlus measure(Img<FloatType> values, String name, String quantity, String unit) {
    ImagePlus image = ResultImages.of(values, reference, name);
    ImageAxes.setValueUnit(image, unit);
    image.setProp("quatsig.quantity", quantity);
    return image;
  }

  private ImagePlus stepMaps(TimeLapse result) {
    ImagePlus maps = ResultImages.of(result.stepMaps(), reference, "repeatability", STEP_MAPS);
    ImageAxes.setValueUnit(maps, "%");
    for (int channel = 0; channel < STEP_MAPS.length; channel++) {
      DisplayRanges.set(maps, channel, 0, channel < Step.values().length ? 200 : 100);
    }
    return maps;
  }

  private TimeLapseSettings settings(PairedAxes time) {
    Refusal.unless(
        phase == 0 || (!findPhase && match == Match.AUTO),
        "phase is only used with find_phase=false and match=auto. Set those, or leave it at 0.");
    TimeLapseSettings settings =
        new TimeLapseSettings()
            .withVolume(volume)
            .withMatch(match)
            .withAgainst(against)
            .withMaxShift(maxShift)
            .withPhase(findPhase ? Double.NaN : phase)
            .withStepMaps(stepMaps);
    for (int axis = 0; axis < Raster.AXES; axis++) {
      PairedAxes axes = axis == 1 ? time : PairedAxes.lateral(reference, moving, axis);
      settings =
          settings
              .withReferenceAxis(axis, axes.reference.first, axes.reference.step)
              .withMovingAxis(axis, axes.moving.first, axes.moving.step);
    }
    return withWindow(adopted == null ? settings : settings.withWavelet(adopted), time.reference);
  }

  private TimeLapseSettings withWindow(TimeLapseSettings settings, RegularAxis time) {
    String text = window == null ? "" : window.replace('\u2212', '-').replaceAll("\\h", " ").trim();
    if (text.isEmpty()) {
      return settings;
    }
    Matcher times = WINDOW.matcher(text);
    Refusal.unless(
        times.matches(), "window must be two times, such as 400-800, not \"%s\".", window);
    String last = times.group(4) == null ? time.unit : times.group(4);
    double start = Unit.factor(times.group(2) == null ? last : times.group(2), time.unit);
    double end = Unit.factor(last, time.unit);
    Refusal.unless(
        !Double.isNaN(start + end),
        "window is \"%s\", but the vertical axis is in %s. Give it in that unit.",
        window,
        time.unit);
    return settings.withWindow(
        start * Double.parseDouble(times.group(1)), end * Double.parseDouble(times.group(3)));
  }

  private void reportItem(TimeLapse result, int item) {
    addRow(reference, item, volume);
    if (moving.getNFrames() > 1) {
      report("Frame", Math.floorDiv(item, volume ? 1 : reference.getNSlices()) + 1);
    }
    for (Step step : Step.values()) {
      report("NRMS " + Text.choice(step) + " (%)", result.nrms(item, step));
    }
    for (Step step : Step.values()) {
      report("Predictability " + Text.choice(step) + " (%)", result.predictability(item, step));
    }
    report("Phase (degrees)", result.wavelet(item).phase());
    report("Gain", result.gain(item));
    report("Period (samples)", result.wavelet(item).period());
  }

  @Override
  public Reach reach() {
    return volume ? new Reach(REACH, REACH) : Reach.LINE;
  }

  /** A cube has one match. Lines that are separate images each have their own. */
  @Override
  public Choices estimate(int slab) {
    if (!volume) {
      return Choices.NONE;
    }
    TimeLapseSettings settings =
        settings(PairedAxes.vertical(reference, moving)).withStepMaps(false);
    WaveletMatch found = TimeLapse.analyse(pixels(reference), pixels(moving), settings).wavelet(0);
    return Choices.NONE.with(WAVELET, found.numbers());
  }

  @Override
  public boolean savesAllResults() {
    return true;
  }

  @Override
  public void adopt(Choices choices) {
    adopted = choices.has(WAVELET) ? WaveletMatch.of(choices.numbers(WAVELET)) : null;
  }
}
