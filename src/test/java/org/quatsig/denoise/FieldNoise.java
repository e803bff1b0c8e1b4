package org.quatsig.denoise;

import java.util.Arrays;
import java.util.Random;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.denoise.internal.noise.Curves;
import org.quatsig.dsp.Dct;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.testing.Rasters;

/** Synthetic noise of the kinds that field data have, for a section of unit power. */
enum FieldNoise {
  /** With the section's own spectrum. */
  STEADY {
    @Override
    Raster of(Raster section, Random random) {
      return inBand(section, 0.7, random);
    }
  },

  /** Louder in some places, and on some traces, than others. */
  UNEVEN {
    @Override
    Raster of(Raster section, Random random) {
      double[] gains = random.doubles(section.width).map(u -> Math.exp(1.4 * u)).toArray();
      Raster noise = inBand(section, 1, random);
      for (int i = 0; i < noise.data.length; i++) {
        int x = i % noise.width;
        int y = i / noise.width % noise.height;
        noise.data[i] *= (float) (gains[x] * Math.exp(Math.sin(x / 50.0) * Math.cos(y / 40.0)));
      }
      return withRms(noise, 0.7);
    }
  },

  /** Bad channels, swell on up to three traces side by side, and spikes. */
  ERRATIC {
    @Override
    Raster of(Raster section, Random random) {
      Raster noise = inBand(section, 0.4, random);
      Raster loud = inBand(section, 4, random);
      Raster swell = withRms(Smoothing.gaussian(white(section, random), 0, 6), 6);
      for (int trace = 0; trace < section.width * section.depth; trace++) {
        int x = trace % section.width;
        boolean bad = random.nextInt(33) == 0;
        int struck =
            Math.min(section.width - x, random.nextInt(25) == 0 ? 1 + random.nextInt(3) : 0);
        int centre = random.nextInt(section.height);
        for (int y = 0; y < section.height; y++) {
          int at = section.index(x, y, trace / section.width);
          noise.data[at] += bad ? loud.data[at] : 0;
          noise.data[at] += random.nextInt(500) == 0 ? (float) (10 * random.nextGaussian()) : 0;
          for (int n = at; n < at + struck; n++) {
            noise.data[n] += (float) Math.exp(-Math.pow((y - centre) / 40.0, 2)) * swell.data[n];
          }
        }
      }
      return noise;
    }
  };

  abstract Raster of(Raster section, Random random);

  Raster addedTo(Raster section, int seed) {
    return Pointwise.add(of(section, new Random(seed)), 1, section);
  }

  static double rms(Raster raster) {
    return Math.sqrt(Vectors.dot(raster.data, raster.data) / raster.data.length);
  }

  static Raster withRms(Raster raster, double rms) {
    return Samples.scaled(new Raster[] {raster}, (float) (rms / rms(raster)))[0];
  }

  static Raster white(Raster shape, Random random) {
    return Rasters.noise(shape.width, shape.height, shape.depth, random);
  }

  private static Raster inBand(Raster section, double rms, Random random) {
    Raster cosines = section.copy();
    Dct.along(1, true, cosines);
    Raster power = new Raster(section.height, 1);
    for (int i = 0; i < cosines.data.length; i++) {
      power.data[i / section.width % section.height] += cosines.data[i] * cosines.data[i];
    }
    float[] smooth = Smoothing.gaussian(power, section.height / 32.0).data;
    double[] response = new double[section.height];
    Arrays.setAll(response, k -> Math.sqrt(smooth[k]));
    return withRms(Curves.respond(white(section, random), 1, response), rms);
  }
}
