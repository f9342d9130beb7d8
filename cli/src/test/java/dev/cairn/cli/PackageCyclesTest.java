package dev.cairn.cli;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackageCyclesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dev.cairn.ngs",
        "dev.cairn.wmlscript",
        "dev.cairn.wasm.text",
        "dev.cairn.wasm.compiler"
      })
  void noPackageNeedsOneThatNeedsIt(String root) {
    JavaClasses classes =
        new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test/"))
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages(root);
    slices().matching("dev.cairn.(**)").should().beFreeOfCycles().check(classes);
  }
}
