package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which of the open images a dialog should offer first, for each of its options. */
final class ImageGuess {
  private static final String REFERENCE = "reference";
  private static final String MOVING = "moving";
  private static final String FIELD = "field";
  private static final String ESTIMATE = "estimate";

  private static final Pattern YEAR = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)");
  private static final Pattern EARLIER = words("base(line)?|ref(erence)?|before|fixed|pp");
  private static final Pattern LATER = words("mon(itor)?|moving|after|repeat|ps|ss");

  private final List<ImagePlus> open;
  private final ImagePlus active;

  /** {@code open} is in the order of opening. */
  ImageGuess(List<ImagePlus> open, ImagePlus active) {
    this.open = open;
    this.active = active;
  }

  private static Pattern words(String choices) {
    return Pattern.compile("(?i)(?<![a-z])(" + choices + ")(?![a-z])");
  }

  /** The likeliest image for each option that should have one, by its key. */
  Map<String, ImagePlus> forOptions(List<Option> options) {
    Map<String, Option> byKey = new HashMap<>();
    Map<String, ImagePlus> guesses = new HashMap<>();
    for (Option option : options) {
      byKey.put(option.key(), option);
      if (option.takesActiveImage()) {
        guesses.put(option.key(), active);
      } else if (option.type() == ImagePlus.class && isWanted(option)) {
        partner(active, false).ifPresent(image -> guesses.put(option.key(), image));
      }
    }
    Option moving = byKey.get(MOVING);
    if (moving != null && byKey.containsKey(REFERENCE)) {
      List<ImagePlus> pair = pair(moving.parameter().required());
      guesses.put(REFERENCE, pair.get(0));
      guesses.compute(MOVING, (key, other) -> pair.size() > 1 ? pair.get(1) : null);
    } else if (byKey.containsKey(ESTIMATE)) {
      withId(Lineage.of(active).firstAncestor())
          .filter(original -> !original.equals(active))
          .ifPresent(original -> guesses.put(REFERENCE, original));
    } else if (byKey.containsKey(FIELD)) {
      field().ifPresent(field -> guessWithField(field, options, guesses));
    }
    return guesses;
  }

  private static boolean isWanted(Option option) {
    return option.parameter().required() || option.hasStyle("expected");
  }

  /** A field goes with the pair that it was measured on, unless the user has turned to another. */
  private void guessWithField(ImagePlus field, List<Option> options, Map<String, ImagePlus> all) {
    ImagePlus reference = input(field, REFERENCE).orElse(null);
    for (Option option : options) {
      if (option.key().equals(FIELD)) {
        all.put(FIELD, field);
      } else if (option.takesActiveImage() && !ResultKind.of(active).isData()) {
        Optional<ImagePlus> source = input(field, option.hasStyle(MOVING) ? MOVING : REFERENCE);
        all.put(option.key(), source.orElse(reference == null ? active : reference));
      }
    }
  }

  /** The active image, or else the field that was made with it, or else the newest. */
  private Optional<ImagePlus> field() {
    return best(
        open.stream().filter(image -> ResultKind.of(image) == ResultKind.FIELD),
        Comparator.comparing((ImagePlus image) -> image.equals(active))
            .thenComparing(image -> Lineage.of(image).equals(Lineage.of(active)))
            .thenComparing(image -> likeness(image, active)));
  }

  /** The reference and, if there is one, the moving image. */
  List<ImagePlus> pair(boolean needsBoth) {
    Optional<ImagePlus> reference = input(active, REFERENCE);
    Optional<ImagePlus> moving =
        ResultKind.of(active).isData() ? Optional.of(active) : input(active, MOVING);
    if (reference.isPresent()) {
      return moving.isPresent()
          ? Arrays.asList(reference.get(), moving.get())
          : Arrays.asList(reference.get());
    }
    return partner(active, needsBoth)
        .map(
            other ->
                comesFirst(other, active)
                    ? Arrays.asList(other, active)
                    : Arrays.asList(active, other))
        .orElse(Arrays.asList(active));
  }

  /** Another survey, of the same size and treated alike if possible. PP and PS differ in height. */
  private Optional<ImagePlus> partner(ImagePlus one, boolean anyHeight) {
    return best(
        open.stream()
            .filter(other -> !other.equals(one) && ResultKind.of(other).isData())
            .filter(other -> likeness(other, one) >= (anyHeight ? 1 : 2)),
        Comparator.comparing((ImagePlus other) -> likeness(other, one))
            .thenComparing(other -> age(other) != age(one))
            .thenComparing(other -> ResultKind.name(other).equals(ResultKind.name(one))));
  }

  /** Of equals, the newest. */
  private Optional<ImagePlus> best(Stream<ImagePlus> images, Comparator<ImagePlus> merit) {
    return images.max(merit.thenComparing(open::indexOf));
  }

  /** How many of width, height and depth agree, counted until one does not. */
  private static int likeness(ImagePlus a, ImagePlus b) {
    if (a.getWidth() != b.getWidth()) {
      return 0;
    }
    return a.getHeight() != b.getHeight() ? 1 : a.getNSlices() != b.getNSlices() ? 2 : 3;
  }

  /** By words such as "base" in the titles, or else by their years, or else as they were opened. */
  private static boolean comesFirst(ImagePlus a, ImagePlus b) {
    if (role(a) != role(b)) {
      return role(a) < role(b);
    }
    Matcher first = YEAR.matcher(a.getTitle());
    Matcher second = YEAR.matcher(b.getTitle());
    while (first.find() && second.find()) {
      if (!first.group().equals(second.group())) {
        return first.group().compareTo(second.group()) < 0;
      }
    }
    return age(a) != age(b) ? age(a) > age(b) : a.getID() > b.getID();
  }

  /** Counts, since both of "pp-ps-pp" and "pp-ps-ps" hold both words. */
  private static int role(ImagePlus image) {
    return LATER.split(image.getTitle(), -1).length - EARLIER.split(image.getTitle(), -1).length;
  }

  /** IDs count down from −1, so an older survey has a greater one. */
  private static int age(ImagePlus image) {
    return Lineage.of(image).firstAncestor();
  }

  private Optional<ImagePlus> input(ImagePlus result, String key) {
    return Lineage.of(result).input(key).flatMap(this::withId);
  }

  private Optional<ImagePlus> withId(int id) {
    return open.stream().filter(image -> image.getID() == id).findFirst();
  }
}
