package org.quatsig.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.quatsig.core.Text;

/** The synthetic samples. Each is one or more images, the ground truth last where there is one. */
public enum Sample {
  /** A faulted section before and after a reservoir compacts: base, monitor and truth (dx, dy). */
  TIME_LAPSE,
  /** A block, the block moved 4 pixels right and down, and that truth. */
  BLOCK,
  /** A cube before and after a smooth shift: base, monitor and truth (dx, dy, dz). */
  CUBE,
  /** A folded and faulted section without noise. */
  SECTION,
  /** A section with steep dips whose amplitude falls by 40 dB. */
  FADING_SECTION,
  /** A three-component gather of three linear events. */
  LINEAR_EVENTS,
  /** Those events under white noise, and the truth without it. */
  NOISY_EVENTS,
  /** Three components with one linear event each: of positive, zero and negative dip. */
  THREE_DIPS,
  /** A three-component land shot: P and converted reflections, a head wave and ground roll. */
  CURVED_EVENTS,
  /** PP and converted-wave images of one earth, and its Vp/Vs. */
  PP_PS,
  /** A layered model with salt: velocity, and the anisotropy parameters epsilon and delta. */
  SALT_MODEL,
  /** A velocity model under topography, with the stretch of its grid. */
  STRETCHED_GRID,
  /** Noisy surveys with unlike wavelets, before and after gas is injected, and the shift in ms. */
  GAS_PLUME,
  /** As {@link #PP_PS}, but PS has a phase of its own and strong reflections that PP lacks. */
  HARD_PP_PS,
  /** Particles in a street of vortices: first, second and truth (dx, dy). */
  PARTICLES,
  /** Speckle on a stretched plate with a hole: first, second, region and truth (dx, dy). */
  SPECKLE;

  /** The sample's images, the main one first. The same seed gives the same images. */
  public List<SampleImage> make(long seed) {
    return generator().apply(new Random(seed));
  }

  private Function<Random, List<SampleImage>> generator() {
    switch (this) {
      case TIME_LAPSE:
        return MotionPairs::timeLapse;
      case BLOCK:
        return random -> MotionPairs.block();
      case CUBE:
        return MotionPairs::cube;
      case PARTICLES:
        return LaboratoryPairs::particles;
      case SPECKLE:
        return LaboratoryPairs::speckle;
      case SECTION:
        return random -> Arrays.asList(Sections.faulted(random));
      case FADING_SECTION:
        return random -> Arrays.asList(Sections.fading(random));
      case LINEAR_EVENTS:
        return Gathers::linearEvents;
      case NOISY_EVENTS:
        return Gathers::noisyEvents;
      case THREE_DIPS:
        return random -> Gathers.threeDips();
      case CURVED_EVENTS:
        return Gathers::curvedEvents;
      case PP_PS:
        return random -> ConvertedWaves.pair(random, 0.1, 0);
      case HARD_PP_PS:
        return random -> ConvertedWaves.pair(random, 1, 70);
      case GAS_PLUME:
        return GasPlume::pair;
      case SALT_MODEL:
        return EarthModels::salt;
      default:
        return EarthModels::stretchedGrid;
    }
  }

  @Override
  public String toString() {
    return Text.choice(this);
  }
}
