package org.quatsig.fiji.internal.viewer;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Rectangle;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JFrame;
import javax.swing.JLabel;
import org.quatsig.fiji.internal.scene.ViewedChannel;

/** The section view: a picture that fills the window, its controls and a read-out. */
final class SectionWindow extends JFrame implements ImageListener {
  static final String WITH_FILES = "quatsig.view.with-files";

  private static final String HINT =
      "Drag a box or turn the wheel to zoom; double-click for all. In a cube, click to move the"
          + " cuts.";

  private final ViewModel model;
  private final JLabel readOut = new JLabel(HINT);
  private final SceneCanvas canvas = new SceneCanvas(readOut::setText);

  private SectionWindow(ImagePlus image) {
    model = new ViewModel(image);
    new ViewGestures(canvas, model, text -> readOut.setText(text.isEmpty() ? HINT : " " + text))
        .listen();
    readOut.setName("Read-out");
    readOut.setBorder(BorderFactory.createEmptyBorder(3, 8, 3, 8));
    add(canvas, BorderLayout.CENTER);
    add(
        new ViewControls(model, () -> PictureSaver.start(model.state(), canvas.getSize())),
        BorderLayout.EAST);
    add(readOut, BorderLayout.SOUTH);
    model.onChange(
        () -> {
          setTitle("Section View of " + model.state().shown.image.getTitle());
          canvas.show(model.state());
        });
    canvas.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            canvas.show(model.state());
          }
        });
    addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowActivated(WindowEvent event) {
            activate();
          }
        });
    setDefaultCloseOperation(DISPOSE_ON_CLOSE);
  }

  /** Opens a new view of an image. */
  static void open(ImagePlus image) {
    EventQueue.invokeLater(() -> new SectionWindow(image).appear());
  }

  /**
   * Shows a file that a user has opened, in the view that is open if one is, unless they decline.
   */
  static void greet(ImagePlus image) {
    if (opensWithFiles()) {
      EventQueue.invokeLater(
          () -> {
            Optional<SectionWindow> open = firstOpen();
            if (open.isPresent()) {
              open.get().model.select(new ViewedChannel(image, image.getC()));
              open.get().toFront();
            } else {
              SectionWindow view = new SectionWindow(image);
              view.setAutoRequestFocus(false); // nobody asked for it, so it takes no keys
              view.appear();
            }
          });
    }
  }

  private static Optional<SectionWindow> firstOpen() {
    return Arrays.stream(Frame.getFrames())
        .filter(frame -> frame instanceof SectionWindow && frame.isShowing())
        .map(SectionWindow.class::cast)
        .findFirst();
  }

  static boolean opensWithFiles() {
    return Prefs.get(WITH_FILES, true);
  }

  /** It lies at the foot of the screen, clear of ImageJ's menus. */
  private void appear() {
    model.follow();
    pack();
    Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
    int least = getHeight();
    int width = Math.min(1100, screen.width - 40);
    int height = Math.max(least, Math.min(760, screen.height - 150));
    setMinimumSize(new Dimension(480, least));
    setBounds(
        screen.x + screen.width - width,
        screen.y + Math.max(0, screen.height - height),
        width,
        height);
    ImagePlus.addImageListener(this);
    WindowManager.addWindow(this);
    setVisible(true);
    canvas.requestFocusInWindow();
  }

  /** Commands act on the image that is on view. */
  private void activate() {
    ImagePlus image = model.state().shown.image;
    if (image.getWindow() != null && !IJ.macroRunning()) {
      WindowManager.setCurrentWindow(image.getWindow());
    }
    follow();
  }

  private void follow() {
    EventQueue.invokeLater(
        () -> {
          if (model.state().shown.image.getProcessor() == null) {
            dispose();
          } else if (isDisplayable()) {
            model.follow();
          }
        });
  }

  @Override
  public void dispose() {
    // AWT waits for ever if two threads dispose of one window at once.
    if (!EventQueue.isDispatchThread()) {
      EventQueue.invokeLater(this::dispose);
      return;
    }
    canvas.close();
    ImagePlus.removeImageListener(this);
    WindowManager.removeWindow(this);
    super.dispose();
  }

  @Override
  public void imageOpened(ImagePlus image) {
    follow();
  }

  @Override
  public void imageUpdated(ImagePlus image) {
    if (model.shows(image)) {
      follow();
    }
  }

  @Override
  public void imageClosed(ImagePlus image) {
    EventQueue.invokeLater(
        () -> {
          if (image.equals(model.state().shown.image)) {
            dispose();
          } else {
            model.forget(image);
            follow();
          }
        });
  }
}
