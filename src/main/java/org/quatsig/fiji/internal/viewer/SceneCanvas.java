package org.quatsig.fiji.internal.viewer;

import ij.IJ;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Monitor;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.internal.scene.SectionScene;
import org.quatsig.fiji.internal.scene.ViewState;

/** Shows a scene. It reads and draws on a thread of its own, and skips states that are past. */
final class SceneCanvas extends JComponent {
  private final ExecutorService painter =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "QuatSig view painter");
            thread.setDaemon(true);
            return thread;
          });
  private final AtomicReference<ViewState> wanted = new AtomicReference<>();
  private final Consumer<String> complaints;
  private @Nullable SectionScene scene;
  private @Nullable BufferedImage picture;
  private @Nullable Rectangle band;

  SceneCanvas(Consumer<String> complaints) {
    this.complaints = complaints;
    setName("Picture");
    setOpaque(true);
    setFocusable(true);
  }

  /** The scene on the screen. */
  @Nullable SectionScene scene() {
    return scene;
  }

  /** Shows the box that is being dragged, or none. */
  void showBand(@Nullable Rectangle box) {
    band = box;
    repaint();
  }

  void show(ViewState state) {
    if (painter.isShutdown() || getWidth() == 0) {
      return;
    }
    ViewState copy = state.copy(state.shown);
    int width = getWidth();
    int height = getHeight();
    double density = getGraphicsConfiguration().getDefaultTransform().getScaleX();
    wanted.set(copy);
    painter.execute(
        () -> {
          if (copy.equals(wanted.get())) {
            draw(copy, width, height, density);
          }
        });
  }

  private void draw(ViewState state, int width, int height, double density) {
    boolean slow = state.cube && state.shown.image.getStack().isVirtual();
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            ViewState next = wanted.get();
            return painter.isShutdown()
                || (next != null && (next.cube != state.cube || !next.shown.equals(state.shown)));
          }

          @Override
          public void progress(double fraction) {
            if (slow) {
              IJ.showProgress(fraction);
            }
          }
        };
    try {
      Job.run(
          monitor,
          () -> {
            SectionScene made = new SectionScene(state, width, height);
            BufferedImage pixels = made.drawing().render(density);
            EventQueue.invokeLater(() -> take(made, pixels));
          });
    } catch (CancellationException e) {
      IJ.showProgress(1);
    } catch (Refusal | OutOfMemoryError e) {
      EventQueue.invokeLater(() -> complaints.accept(String.valueOf(e.getMessage())));
    } catch (RuntimeException e) {
      // An image that is closed or cropped while it is read is drawn afresh, or not at all.
      EventQueue.invokeLater(
          () -> {
            if (!painter.isShutdown() && state.equals(wanted.get())) {
              complaints.accept("The view cannot be drawn: " + e);
            }
          });
    }
  }

  private void take(SectionScene made, BufferedImage pixels) {
    scene = made;
    picture = pixels;
    repaint();
  }

  void close() {
    painter.shutdown();
  }

  @Override
  protected void paintComponent(Graphics screen) {
    screen.setColor(Color.WHITE);
    screen.fillRect(0, 0, getWidth(), getHeight());
    if (picture != null && scene != null) {
      Rectangle whole = new Rectangle(scene.drawing().size());
      screen.drawImage(picture, 0, 0, whole.width, whole.height, null);
    }
    if (band != null) {
      screen.setColor(new Color(255, 214, 0, 70));
      ((Graphics2D) screen).fill(band);
      screen.setColor(Color.BLACK);
      ((Graphics2D) screen).draw(band);
    }
  }
}
