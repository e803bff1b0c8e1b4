package org.quatsig.fiji.command.similarity;

import ij.ImagePlus;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.axes.Unit;
import org.quatsig.core.internal.text.Titles;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.images.PairedAxes;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.similarity.Registration;
import org.quatsig.similarity.RegistrationSettings;
import org.quatsig.similarity.RegistrationSettings.Method;
import org.quatsig.similarity.RegistrationSettings.Mode;
import org.quatsig.similarity.RegistrationSettings.Trial;
import org.quatsig.similarity.TiePoint;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Registration}. */
@Plugin(
    type = Command.class,
    label = "Register Traces",
    description = "Ties a monitor survey or a PS or SS image to its reference, trace by trace.",
    headless = true,
    visible = false)
public final class RegisterTracesCommand extends ScreeningCommand implements Chunkable {
  private static final String PERIOD = "period";
  private static final String SMOOTHNESS = "smoothness";
  private static final String PHASE = "phase";

  /** The scan's usual window, twice over, in traces and lines. */
  private static final int LEAST_REACH = 16;

  @Parameter(label = "Reference", description = "The base survey or the PP image.")
  private ImagePlus reference;

  @Parameter(
      label = "Moving",
      description =
          "The image to stretch. It has the same traces; its length and sample interval may"
              + " differ.",
      autoFill = false)
  private ImagePlus moving;

  @Parameter(
      label = "Time axes (equal = time-lapse)",
      description = "equal for a time-lapse pair; ps or ss for a shear-wave image in its own time.")
  private Mode mode = Mode.EQUAL;

  @Parameter(
      label = "First Vp/Vs (ps, ss; 0 = search)",
      description = "For ps and ss. 0 searches from about 1.3 to 3.4.",
      min = "0",
      max = "20",
      style = "advanced")
  private double vpvs;

  @Parameter(
      label = "Tie at the selected points",
      description =
          "Pass the first guess through the multi-point selections of both images, paired in"
              + " order.")
  private boolean tiePoints;

  @Parameter(label = "Slices form a volume", description = "Keep the shift smooth across slices.")
  private boolean volume;

  @Parameter(label = "Show the scan", description = "Also draw the residual scan and its pick.")
  private boolean scan;

  @Parameter(
      label = "Show Vp/Vs (ps, ss)",
      description = "Also give the interval Vp/Vs, for ps and ss.",
      style = "advanced")
  private boolean vpvsSection;

  @Parameter(
      label = "Take the wavelet's phase out",
      description =
          "Rotate the registered image to the reference's phase. The shift allows for it either"
              + " way.")
  private boolean rotate;

  @Parameter(
      label = "Measure wavelet phase",
      description = "With method=best. Switch off where the phase is known, and give it below.",
      style = "advanced")
  private boolean findPhase = true;

  @Parameter(
      label = "Known phase (degrees)",
      description =
          "How far the moving wavelet is turned from the reference's, if it is not measured.",
      style = "advanced, beside")
  private double phase;

  @Parameter(
      label = "Table of tie points",
      description =
          "A text file with the columns Trace, Reference and Moving in the images' units, and for"
              + " a volume Slice.",
      required = false,
      style = "advanced")
  private @Nullable File tieTable;

  @Parameter(
      label = "First shift",
      description =
          "An earlier shift to start from. With method=guess it is applied to the moving image.",
      required = false,
      autoFill = false,
      style = "advanced")
  private @Nullable ImagePlus firstShift;

  @Parameter(
      label = "Method",
      description =
          "best scans, picks and refines; fomel is the paper's scan and pick; guess only applies"
              + " the first guess.",
      style = "advanced")
  private Method method = Method.BEST;

  @Parameter(
      label = "Scan over",
      description =
          "auto takes the stretch for ps and ss from a constant Vp/Vs, and else the shift.",
      style = "advanced")
  private Trial scanOver = Trial.AUTO;

  @Parameter(
      label = "Largest shift (samples, 0 = auto)",
      description =
          "The reach of a scan over shift. 0 is 5 % of the trace up to 64, or 2.5 periods if more.",
      min = "0",
      style = "advanced")
  private double maxShift;

  @Parameter(
      label = "Largest stretch (%, 0 = auto)",
      description = "The reach of a scan over stretch. 0 is 15 %, and more while searching Vp/Vs.",
      min = "0",
      max = "60",
      style = "advanced, beside")
  private double maxStretch;

  @Parameter(
      label = "Smoothness (samples, 0 = auto)",
      description =
          "The length over which the refined shift is smoothed. Less follows sharper bends.",
      min = "0",
      style = "advanced")
  private double smoothness;

  @Parameter(
      label = "Scan radius in x (traces, 0 = auto)",
      description = "The radius of the scan's similarity across traces. 0 is 12.",
      min = "0",
      style = "advanced")
  private int radiusX;

  @Parameter(
      label = "Scan radius in y (samples, 0 = auto)",
      description = "The same in time. 0 is 1.5 periods.",
      min = "0",
      style = "advanced, beside")
  private int radiusY;

  @Parameter(
      label = "Scan radius in z (slices, 0 = auto)",
      description = "How many slices of a volume are scanned together. 0 is 4.",
      min = "0",
      style = "advanced")
  private int radiusZ;

  @Parameter(
      label = "Balance spectra and amplitudes",
      description = "Compare balanced copies. The registered image is not balanced.",
      style = "advanced")
  private boolean balance = true;

  @Parameter(
      label = "Scan shown at column (-1 = middle)",
      description = "The trace whose scan is drawn, counted from 0.",
      min = "-1",
      style = "advanced")
  private int scanTrace = -1;

  @Parameter(
      label = "Scan shown at slice (0 = middle)",
      description = "The slice whose scan is drawn, counted from 1.",
      min = "0",
      style = "advanced, beside")
  private int scanSlice;

  @Parameter(type = ItemIO.OUTPUT, description = "The moving image on the reference's time axis.")
  ImagePlus registered;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "reference(y) = moving(y + shift), in samples, first guess included.")
  ImagePlus shift;

  @Parameter(type = ItemIO.OUTPUT, description = "On request, the residual scan with its pick.")
  @Nullable ImagePlus scanPicture;

  @Parameter(type = ItemIO.OUTPUT, description = "On request, the interval Vp/Vs.")
  @Nullable ImagePlus ratio;

  private Choices settled = Choices.NONE;

  /** Tie points name their traces and slices in the whole image, and reach all the others. */
  @Override
  public Reach reach() {
    if (tieTable != null || tiePoints) {
      return volume ? Reach.WHOLE : Reach.LINE;
    }
    if (!volume) {
      return Reach.LINE;
    }
    double plate = 2 * settled.number(SMOOTHNESS, smoothness);
    int reach = (int) Math.min(Reach.ALL, Math.max(LEAST_REACH, plate));
    return new Reach(Math.max(reach, radiusX), Math.max(reach, radiusZ));
  }

  /** Slices that are separate images each have their own period, phase and smoothness. */
  @Override
  public Choices estimate(int slab) {
    if (!volume || method == Method.GUESS) {
      return Choices.NONE;
    }
    Registration found =
        Registration.register(pixels(reference), pixels(moving), settings().withScanAt(-1, -1));
    Choices choices = Choices.NONE.with(PERIOD, found.period(0));
    return method == Method.BEST
        ? choices.with(SMOOTHNESS, found.smoothness(0)).with(PHASE, found.phase(0))
        : choices;
  }

  @Override
  public void adopt(Choices choices) {
    settled = choices;
  }

  @Override
  protected void execute() {
    Refusal.unless(
        !vpvsSection || mode != Mode.EQUAL,
        "vpvs_section needs a shear-wave image. Choose mode=ps or mode=ss, or switch it off.");
    Refusal.unless(
        !scan || method != Method.GUESS,
        "method=guess makes no scan. Choose another method, or switch scan off.");
    Refusal.unless(
        phase == 0 || !findPhase,
        "phase is only used with find_phase=false. Set that, or leave it at 0.");
    if (vpvs > 0 && mode == Mode.EQUAL) {
      Job.warn("vpvs has no effect on equal time axes. Choose mode=ps or mode=ss to use it.");
    }
    Registration result = Registration.register(pixels(reference), pixels(moving), settings());
    registered = ResultImages.of(result.registered(), reference, "registered");
    sayWhatItIs(registered);
    shift = ResultImages.of(result.shift(), reference, "shift");
    ImageAxes.setValueUnit(shift, Unit.SAMPLE.symbol());
    if (mode == Mode.EQUAL) {
      DisplayRanges.symmetric(shift, 1);
    }
    scanPicture = scan ? ScanPicture.of(result.scan().get(), reference) : null;
    ratio = vpvsSection ? ResultImages.of(result.vpvs(), reference, "vpvs") : null;
    for (int item = 0; item < result.items(); item++) {
      reportItem(result, item);
    }
  }

  /** Its title is the reference's, so its labels name the image that it shows. */
  private void sayWhatItIs(ImagePlus image) {
    String what = Titles.stem(moving.getTitle()).replace('=', ' ') + ", registered";
    for (int plane = 0; plane < image.getStackSize(); plane++) {
      String place = image.getStack().getSliceLabel(plane + 1);
      ResultImages.setLabel(
          image,
          plane,
          place == null || !place.matches("[^\\n]*=[^\\n]*") ? what : what + " " + place);
    }
  }

  private RegistrationSettings settings() {
    List<TiePoint> ties = new ArrayList<>();
    if (tieTable != null) {
      ties.addAll(TiePoints.read(tieTable, reference, moving));
    }
    if (tiePoints) {
      ties.addAll(TiePoints.selected(reference, moving));
    }
    PairedAxes time = PairedAxes.vertical(reference, moving);
    RegistrationSettings axes =
        new RegistrationSettings()
            .withReferenceAxis(time.reference.first, time.reference.step)
            .withMovingAxis(time.moving.first, time.moving.step);
    return (firstShift == null ? axes : axes.withFirstShift(Images.toImg(firstShift)))
        .withMode(mode)
        .withVpVs(vpvs)
        .withTiePoints(ties)
        .withVolume(volume)
        .withMethod(method)
        .withTrial(scanOver)
        .withMaxShift(maxShift)
        .withMaxStretch(maxStretch)
        .withPeriod(settled.number(PERIOD, 0))
        .withSmoothness(settled.number(SMOOTHNESS, smoothness))
        .withRadii(radiusX, radiusY, radiusZ)
        .withBalance(balance)
        .withPhase(settled.number(PHASE, findPhase ? Double.NaN : phase))
        .withRotation(rotate)
        .withScanAt(scanTrace, scanSlice - 1);
  }

  private void reportItem(Registration result, int item) {
    addRow(reference, item, volume);
    report("Similarity before", result.similarityBefore(item));
    report("Similarity after", result.similarityAfter(item));
    if (mode != Mode.EQUAL) {
      report("Mean Vp/Vs", result.meanVpVs(item));
    }
    report("Period (samples)", result.period(item));
    if (method == Method.BEST) {
      report("Smoothness (samples)", result.smoothness(item));
      report("Phase (degrees)", result.phase(item));
    }
  }
}
