import ij.IJ;
import ij.ImagePlus;
import ij.plugin.PlugIn;
import java.util.function.Function;

/**
 * What plain ImageJ calls, by this name, for a file that it does not know. Fiji has its own, so
 * this one stays out of the plugin jar. It is never updated, and does nothing once QuatSig is
 * removed.
 */
@SuppressWarnings("DefaultPackage")
public final class HandleExtraFileTypes extends ImagePlus implements PlugIn {
  private static final String OPENER = "org.quatsig.fiji.internal.opening.SeismicOpener";

  /** Tells ImageJ that the file has been dealt with, although there is no image. */
  private static final int HANDLED = -1;

  @Override
  @SuppressWarnings("unchecked") // the opener promises this type
  public void run(String path) {
    Object opener;
    try {
      opener = IJ.getClassLoader().loadClass(OPENER).getConstructor().newInstance();
    } catch (ReflectiveOperationException uninstalled) {
      return;
    }
    ImagePlus image = ((Function<String, ImagePlus>) opener).apply(path);
    if (image != null && image.getWidth() > 0) {
      setImage(image);
    } else if (image != null) {
      width = HANDLED;
    }
  }
}
