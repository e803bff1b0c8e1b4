package org.quatsig.synthetic;

import java.util.Random;
import org.quatsig.synthetic.Fields.Field;

/** A folded and faulted earth, as the depth at which each point was laid down. */
final class Structure implements Field {
  private final double width;
  private final double height;
  private final double relief;
  private final Field folds;
  private final Field roughness;
  private final double[][] faults;

  /** An anticline of this relief, as a share of the height, cut by normal faults. */
  Structure(Random random, int width, int height, double relief, int faultCount) {
    this.width = width;
    this.height = height;
    this.relief = relief;
    folds = Fields.waves(random, width / 7.0, height / 1.5, width / 7.0);
    roughness = Fields.waves(random, 14, 25, 14);
    faults = new double[faultCount][];
    for (int f = 0; f < faultCount; f++) {
      double position = (f + 0.3 + 0.4 * random.nextDouble()) / faultCount;
      double lean = (position < 0.5 ? -1 : 1) * (0.25 + 0.15 * random.nextDouble());
      faults[f] =
          new double[] {position * width, lean, height * (0.014 + 0.014 * random.nextDouble())};
    }
  }

  @Override
  public double at(double x, double y, double z) {
    double burial = 0.25 + y / height; // older layers have been bent for longer
    double crest = Fields.bell((x - 0.5 * width) / (0.2 * width));
    double depth = y + relief * height * burial * (crest - 0.5 + 0.12 * folds.at(x, y, z));
    for (double[] fault : faults) {
      double beyond =
          (x - fault[0] - fault[1] * (y - height / 2) + 0.15 * z) * Math.signum(fault[1]);
      depth -= fault[2] * Fields.step((y / height - 0.2) * 8) * Fields.step(beyond / 1.2);
    }
    return depth + 0.35 * roughness.at(x, y, z);
  }
}
