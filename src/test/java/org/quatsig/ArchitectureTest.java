package org.quatsig;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.testing.Launch;

class ArchitectureTest {
  /** From the base up. */
  private static final List<String> ROWS =
      List.of(
          "core",
          "dsp",
          "quaternion lapped",
          "timelapse disparity edges reconstruct similarity quantize denoise seismic synthetic"
              + " attributes filters",
          "fiji launcher benchmark");

  /** Classes in one package, not counting the public interface. */
  private static final int MOST_PARTS = 20;

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Raster.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] packages(int fromRow, int toRow) {
    return ROWS.subList(fromRow, toRow).stream()
        .flatMap(row -> Arrays.stream(row.split(" ")))
        .map(name -> "org.quatsig." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyPackageHasARow() {
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName("HandleExtraFileTypes") // ImageJ fixes its name
        .should()
        .resideOutsideOfPackages(packages(0, ROWS.size()))
        .check(PRODUCT);
  }

  @Test
  void noPackageUsesAHigherRow() {
    for (int row = 1; row < ROWS.size(); row++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(0, row))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(row, ROWS.size()))
          .check(PRODUCT);
    }
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.quatsig.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheHostKnowsImageJAndSciJava() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(0, ROWS.size() - 1))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "org.scijava..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheNumericsKnowJTransforms() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.quatsig.dsp..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.jtransforms..", "pl.edu.icm..")
        .check(PRODUCT);
  }

  @Test
  void aMethodsPartsServeThatMethodAlone() {
    for (String method : (ROWS.get(2) + " " + ROWS.get(3)).split(" ")) {
      noClasses()
          .that()
          .resideOutsideOfPackages("org.quatsig." + method + "..", "org.quatsig.fiji..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("org.quatsig." + method + ".internal..")
          .check(PRODUCT);
    }
  }

  @Test
  void everyInternalPackageSaysItsJobAndThatItMayChange() throws IOException {
    for (String name : topClasses().map(JavaClass::getPackageName).distinct().toList()) {
      if (name.contains(".internal")) {
        Path info =
            Launch.ROOT.resolve("src/main/java/" + name.replace('.', '/') + "/package-info.java");
        assertTrue(Files.exists(info) && Files.readString(info).contains("change"), name);
      }
    }
  }

  @Test
  void noPackageIsCrowded() {
    topClasses()
        .filter(
            type ->
                !type.getModifiers().contains(JavaModifier.PUBLIC)
                    || type.getPackageName().contains(".internal"))
        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()))
        .forEach(
            (name, parts) -> assertTrue(parts <= MOST_PARTS, name + " has " + parts + " parts"));
  }

  @Test
  void noTwoClassesShareAName() {
    Map<String, List<JavaClass>> byName =
        topClasses().collect(Collectors.groupingBy(JavaClass::getSimpleName));
    byName.values().removeIf(types -> types.size() == 1);
    assertEquals(Map.of(), byName);
  }

  @Test
  void unitsAreParsedInOnePlace() throws IOException {
    Pattern spelling = Pattern.compile("\"[^\"\\n]*\\b(msec|usec|millisec\\w*)\\b[^\"\\n]*\"");
    try (Stream<Path> files = Files.walk(Launch.ROOT.resolve("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertTrue(
            file.endsWith("Unit.java") || !spelling.matcher(Files.readString(file)).find(),
            file.toString());
      }
    }
  }

  private static Stream<JavaClass> topClasses() {
    return PRODUCT.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
  }
}
