package org.quatsig.fiji.internal.viewer;

import ij.IJ;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.internal.scene.CutPanel;
import org.quatsig.fiji.internal.scene.SectionScene;
import org.quatsig.fiji.internal.scene.ViewState;

/** What the mouse and the keys do to a view. */
final class ViewGestures extends MouseAdapter {
  /** A press this near the seam of a wipe takes hold of it; a shorter drag is a click. */
  private static final int NEAR = 6;

  private static final double ZOOM = 1.3;

  private final SceneCanvas canvas;
  private final ViewModel model;
  private final Consumer<String> readOut;
  private @Nullable CutPanel held;
  private Point start = new Point();
  private boolean wiping;

  ViewGestures(SceneCanvas canvas, ViewModel model, Consumer<String> readOut) {
    this.canvas = canvas;
    this.model = model;
    this.readOut = readOut;
  }

  void listen() {
    canvas.addMouseListener(this);
    canvas.addMouseMotionListener(this);
    canvas.addMouseWheelListener(this);
    canvas.addKeyListener(
        new KeyAdapter() {
          @Override
          public void keyPressed(KeyEvent event) {
            if (!event.isControlDown() && !event.isMetaDown()) {
              model.change(state -> press(state, event.getKeyCode()));
            } else if (IJ.getInstance() != null) {
              IJ.getInstance().keyPressed(event); // its shortcuts work here as in an image's window
            }
          }

          @Override
          public void keyReleased(KeyEvent event) {
            IJ.setKeyUp(event.getKeyCode());
          }
        });
  }

  private Optional<CutPanel> panelAt(MouseEvent event) {
    SectionScene scene = canvas.scene();
    return scene == null ? Optional.empty() : scene.panelAt(event.getPoint());
  }

  @Override
  public void mouseMoved(MouseEvent event) {
    readOut.accept(panelAt(event).map(p -> p.readOut(event.getX(), event.getY())).orElse(""));
  }

  @Override
  public void mouseExited(MouseEvent event) {
    readOut.accept("");
  }

  @Override
  public void mousePressed(MouseEvent event) {
    canvas.requestFocus();
    start = event.getPoint();
    held = panelAt(event).orElse(null);
    ViewState state = model.state();
    wiping =
        held != null
            && state.second != null
            && Math.abs(held.area.x + state.wipe * held.area.width - start.x) <= NEAR;
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    if (held != null && wiping) {
      double share = (event.getX() - held.area.getX()) / held.area.width;
      model.change(state -> state.wipe = Math.max(0, Math.min(1, share)));
    } else if (held != null) {
      Rectangle box = new Rectangle(start);
      box.add(event.getPoint());
      canvas.showBand(box.intersection(held.area));
    }
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    CutPanel panel = held;
    held = null;
    canvas.showBand(null);
    if (panel == null || wiping) {
      return;
    }
    int[] one = panel.sampleAt(start.x, start.y);
    int[] other = panel.sampleAt(event.getX(), event.getY());
    boolean dragged = start.distance(event.getPoint()) > NEAR;
    model.change(
        state -> {
          for (int axis : new int[] {panel.cut.across, panel.cut.down}) {
            if (dragged) {
              int first = Math.min(one[axis], other[axis]);
              state.show(axis, first, Math.max(2, Math.abs(one[axis] - other[axis]) + 1));
            } else if (event.getClickCount() > 1) {
              showAll(state);
            } else if (state.cube) {
              state.moveTo(axis, one[axis]);
            }
          }
        });
  }

  @Override
  public void mouseWheelMoved(MouseWheelEvent event) {
    double factor = Math.pow(ZOOM, event.getWheelRotation());
    panelAt(event)
        .ifPresent(
            panel -> {
              int[] centre = panel.sampleAt(event.getX(), event.getY());
              model.change(
                  state -> {
                    zoom(state, panel.cut.across, centre[panel.cut.across], factor);
                    zoom(state, panel.cut.down, centre[panel.cut.down], factor);
                  });
            });
  }

  /** The sample {@code centre} keeps its place on the screen. */
  private static void zoom(ViewState state, int axis, int centre, double factor) {
    int before = state.to[axis] - state.from[axis];
    int after = (int) Math.max(2, factor > 1 ? Math.ceil(factor * before) : factor * before);
    double share = (centre + 0.5 - state.from[axis]) / before;
    state.show(axis, (int) Math.round(centre + 0.5 - share * after), after);
  }

  static void showAll(ViewState state) {
    for (int axis = 0; axis < 3; axis++) {
      state.show(axis, 0, Integer.MAX_VALUE);
    }
  }

  static void flip(ViewState state) {
    state.wipe = state.wipe > 0 ? 0 : 1;
  }

  private static void press(ViewState state, int key) {
    switch (key) {
      case KeyEvent.VK_F:
      case KeyEvent.VK_SPACE:
        flip(state);
        break;
      case KeyEvent.VK_HOME:
        showAll(state);
        break;
      case KeyEvent.VK_LEFT:
      case KeyEvent.VK_RIGHT:
        step(state, 0, key == KeyEvent.VK_LEFT ? -1 : 1);
        break;
      case KeyEvent.VK_UP:
      case KeyEvent.VK_DOWN:
        step(state, 1, key == KeyEvent.VK_UP ? -1 : 1);
        break;
      case KeyEvent.VK_PAGE_UP:
      case KeyEvent.VK_COMMA:
        state.moveTo(2, state.at[2] - 1);
        break;
      case KeyEvent.VK_PAGE_DOWN:
      case KeyEvent.VK_PERIOD:
        state.moveTo(2, state.at[2] + 1);
        break;
      default:
        break;
    }
  }

  /** Moves a cube's cut by a sample, and a section by a tenth of what is on view. */
  private static void step(ViewState state, int axis, int direction) {
    int count = state.to[axis] - state.from[axis];
    if (state.cube) {
      state.moveTo(axis, state.at[axis] + direction);
    } else {
      state.show(axis, state.from[axis] + direction * Math.max(1, count / 10), count);
    }
  }
}
