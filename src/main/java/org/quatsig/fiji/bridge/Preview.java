package org.quatsig.fiji.bridge;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Prefs;
import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import java.awt.Checkbox;
import java.awt.EventQueue;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.quatsig.core.Job;
import org.quatsig.core.Monitor;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.internal.windows.Dialogs;
import org.quatsig.fiji.internal.windows.PreviewsResidual;

/**
 * The Preview box of a dialog. Each change starts a trial of the command on a thread of its own,
 * and cancels the trial before it.
 */
final class Preview {
  /** A pause that lets the user finish typing a number. */
  private static final int SETTLE_MILLISECONDS = 150;

  private final Supplier<QuatSigCommand> entered;
  private final PreviewWindow window = new PreviewWindow();
  private final AtomicInteger latest = new AtomicInteger();
  private volatile boolean on;

  /** {@code entered} makes a command from the dialog's entries, or refuses them. */
  Preview(Supplier<QuatSigCommand> entered) {
    this.entered = entered;
  }

  void addTo(GenericDialog dialog) {
    dialog.addCheckbox("Preview", on);
    Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
    dialog.addMessage(" \n ");
    MultiLineLabel status = (MultiLineLabel) dialog.getMessage();
    dialog.addDialogListener(
        (source, event) -> {
          if (event != null) { // null comes as the dialog closes
            on = box.getState();
            new Trial(dialog, status).start();
          }
          return true;
        });
    dialog.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowOpened(WindowEvent event) {
            new Trial(dialog, status).start();
          }
        });
  }

  /** Stops any trial, and returns once its window is gone and its memory free. */
  void close() {
    on = false;
    latest.incrementAndGet();
    synchronized (window) {
      window.close();
    }
  }

  /** Cuts the command's images down to the frame on view and, unless it is a volume, the slice. */
  private static void cutToView(QuatSigCommand command) {
    List<Option> inputs = Option.inputs(command.getClass());
    boolean volume =
        inputs.stream()
            .anyMatch(i -> i.key().equals("volume") && Boolean.TRUE.equals(i.get(command)));
    ImagePlus first = null;
    for (Option input : inputs) {
      Object value = input.get(command);
      if (value instanceof ImagePlus) {
        first = first == null ? (ImagePlus) value : first;
        input.set(command, part((ImagePlus) value, first.getZ(), first.getT(), volume));
      }
    }
  }

  private static ImagePlus part(ImagePlus image, int slice, int frame, boolean volume) {
    int slices = volume ? image.getNSlices() : 1;
    if (image.getStackSize() == image.getNChannels() * slices) {
      return image;
    }
    ImageStack whole = image.getStack();
    ImageStack stack = new ImageStack(image.getWidth(), image.getHeight());
    for (int z = 1; z <= slices; z++) {
      for (int c = 1; c <= image.getNChannels(); c++) {
        int index = image.getStackIndex(c, volume ? z : slice, frame);
        stack.addSlice(whole.getSliceLabel(index), whole.getProcessor(index));
      }
    }
    ImagePlus part = new ImagePlus(image.getTitle(), stack);
    part.setDimensions(image.getNChannels(), slices, 1);
    part.setProperties(image.getPropertiesAsArray());
    ResultImages.inherit(part, image).setCalibration(image.getCalibration());
    if (image.isComposite()) {
      part = new CompositeImage(part, image.getCompositeMode());
      ((CompositeImage) part).setLuts(image.getLuts());
      part.setC(image.getC());
    } else {
      part.setDisplayRange(image.getDisplayRangeMin(), image.getDisplayRangeMax());
    }
    return part;
  }

  /** One run of the command. What the command would log shows in the dialog instead. */
  private final class Trial implements Monitor {
    private final int number = latest.incrementAndGet();
    private final GenericDialog dialog;
    private final MultiLineLabel status;
    private volatile String note = "";

    Trial(GenericDialog dialog, MultiLineLabel status) {
      this.dialog = dialog;
      this.status = status;
    }

    void start() {
      try {
        Runnable work = on ? trialOf(entered.get()) : window::close;
        say(on ? "Working..." : "");
        Thread thread = new Thread(() -> runAlone(work), "QuatSig preview");
        thread.setDaemon(true);
        thread.start();
      } catch (Refusal refusal) {
        say(String.valueOf(refusal.getMessage()));
      }
    }

    private Runnable trialOf(QuatSigCommand command) {
      return () -> {
        cutToView(command);
        command.run();
        Job.checkCancelled();
        Looks.give(command);
        List<ImagePlus> results = command.images();
        boolean both = command.getClass().isAnnotationPresent(PreviewsResidual.class);
        window.show(both ? SideBySide.of(results.get(0), results.get(1)) : results.get(0), dialog);
      };
    }

    private void runAlone(Runnable work) {
      IJ.wait(SETTLE_MILLISECONDS);
      synchronized (window) {
        try {
          if (!cancelled()) {
            Job.run(this, work);
          }
        } catch (Refusal | CancellationException reason) {
          note = String.valueOf(reason.getMessage());
        } catch (OutOfMemoryError e) {
          note = Bridge.OUT_OF_MEMORY;
        } finally {
          say(note);
        }
      }
    }

    private void say(String text) {
      EventQueue.invokeLater(
          () -> {
            if (!cancelled() && dialog.isShowing()) {
              status.setText(Dialogs.wrapped(text) + "\n ");
              status.invalidate();
              dialog.pack();
            }
          });
    }

    @Override
    public int threads() {
      return Prefs.getThreads();
    }

    @Override
    public boolean cancelled() {
      return latest.get() != number;
    }

    @Override
    public void message(String text) {
      note = text;
    }
  }
}
