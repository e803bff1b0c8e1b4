package org.quatsig;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;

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
}
