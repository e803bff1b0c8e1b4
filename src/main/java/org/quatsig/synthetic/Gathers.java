package org.quatsig.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.quatsig.core.Raster;
import org.quatsig.synthetic.SampleImage.Domain;

/** Three-component gathers. Each event has its own wavelet and polarisation. */
final class Gathers {
  private static final double SECONDS = 0.004;

  /** The first arrival time, the dip in seconds per trace, and the frequency of each event. */
  private static final double[][] LINES = {{0.15, 0.003, 30}, {0.52, 0, 25}, {0.88, -0.0035, 20}};

  /** The RMS of the noise, beside wavelets whose peaks are about 1. */
  private static final double NOISE = 0.2;

  private static final double METRES_PER_TRACE = 10;
  private static final double NEAREST_OFFSET = 40;

  private Gathers() {}

  /** A Ricker wavelet that arrives at a time and with three amplitudes that depend on the trace. */
  private static final class Event {
    final DoubleUnaryOperator arrival;
    final double hertz;
    final DoubleUnaryOperator[] amplitudes;

    Event(DoubleUnaryOperator arrival, double hertz, DoubleUnaryOperator... amplitudes) {
      this.arrival = arrival;
      this.hertz = hertz;
      this.amplitudes = amplitudes;
    }
  }

  static List<SampleImage> threeDips() {
    double[][] amplitudes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    return Arrays.asList(image("", lines(amplitudes)));
  }

  static List<SampleImage> linearEvents(Random random) {
    return Arrays.asList(image("", lines(polarisations(random))));
  }

  static List<SampleImage> noisyEvents(Random random) {
    Raster[] truth = lines(polarisations(random));
    Raster[] noisy = Arrays.stream(truth).map(Raster::copy).toArray(Raster[]::new);
    for (Raster component : noisy) {
      for (int i = 0; i < component.data.length; i++) {
        component.data[i] += (float) (NOISE * random.nextGaussian());
      }
    }
    return Arrays.asList(image("", noisy), image("truth", truth));
  }

  private static double[][] polarisations(Random random) {
    double[][] amplitudes = new double[LINES.length][];
    Arrays.setAll(
        amplitudes, e -> random.doubles(3, -1, 1).map(s -> s + 0.3 * Math.signum(s)).toArray());
    return amplitudes;
  }

  private static Raster[] lines(double[][] amplitudes) {
    List<Event> events = new ArrayList<>();
    for (int e = 0; e < LINES.length; e++) {
      double[] line = LINES[e];
      double[] a = amplitudes[e];
      events.add(new Event(x -> line[0] + line[1] * x, line[2], x -> a[0], x -> a[1], x -> a[2]));
    }
    return draw(64, 256, events);
  }

  /** A land shot over flat layers, with inline (X), crossline (Y) and vertical (Z) geophones. */
  static List<SampleImage> curvedEvents(Random random) {
    List<Event> events = new ArrayList<>();
    events.add(new Event(x -> 0.03 + offset(x) / 2300, 32, x -> 0.3, x -> 0.05, x -> 0.6));
    for (double time = 0.25; time < 1.5; time += 0.06 + 0.12 * random.nextDouble()) {
      double speed = 1900 + 700 * time;
      events.add(reflection(time, speed, false, random));
      events.add(reflection(1.5 * time, 0.7 * speed, true, random));
    }
    // Ground roll is dispersed, and elliptical: its inline motion lags by a quarter of a period.
    for (int mode = 0; mode < 2; mode++) {
      double hertz = 9 + 4 * mode;
      double speed = 720 - 120 * mode;
      DoubleUnaryOperator decay = x -> 0.9 / Math.sqrt(1 + x / 12);
      events.add(new Event(x -> 0.05 + offset(x) / speed, hertz, x -> 0, x -> 0, decay));
      events.add(
          new Event(
              x -> 0.05 + offset(x) / speed + 0.25 / hertz,
              hertz,
              decay,
              x -> 0.25 * decay.applyAsDouble(x),
              x -> 0));
    }
    Raster[] components = draw(80, 400, events);
    for (Raster component : components) {
      Fields.addNoise(component, 0.05, random);
    }
    return Arrays.asList(image("", components));
  }

  private static double offset(double trace) {
    return NEAREST_OFFSET + METRES_PER_TRACE * trace;
  }

  /** A P wave moves along its ray; a converted one moves across it, and needs an oblique one. */
  private static Event reflection(double time, double speed, boolean converted, Random random) {
    DoubleUnaryOperator arrival = x -> Math.hypot(time, offset(x) / speed);
    DoubleUnaryOperator sine = x -> offset(x) / speed / arrival.applyAsDouble(x);
    double strength = (random.nextBoolean() ? 1 : -1) * (0.4 + 0.6 * random.nextDouble());
    double split = 0.3 + 0.2 * random.nextDouble();
    DoubleUnaryOperator inline =
        x ->
            strength
                * (converted
                    ? 1.2 * Math.sqrt(sine.applyAsDouble(x))
                    : 0.4 * sine.applyAsDouble(x));
    return new Event(
        arrival,
        (converted ? 24 : 34) - 5 * time,
        inline,
        x -> split * inline.applyAsDouble(x),
        x -> converted ? -0.2 * inline.applyAsDouble(x) : strength);
  }

  private static Raster[] draw(int traces, int samples, List<Event> events) {
    Raster[] components = new Raster(traces, samples).blanks(3);
    for (Event event : events) {
      for (int c = 0; c < components.length; c++) {
        for (int x = 0; x < traces; x++) {
          double arrival = event.arrival.applyAsDouble(x);
          double amplitude = event.amplitudes[c].applyAsDouble(x);
          for (int y = 0; y < samples; y++) {
            components[c].data[y * traces + x] +=
                (float) (amplitude * Fields.ricker((y * SECONDS - arrival) * event.hertz));
          }
        }
      }
    }
    return components;
  }

  private static SampleImage image(String name, Raster[] components) {
    return new SampleImage(name, Domain.TIME, 1000 * SECONDS, components, "X", "Y", "Z");
  }
}
