package dev.cairn.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClass.Predicates;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.cairn.core.internal.GeneratingLoader;
import org.junit.jupiter.api.Test;

/** The arrows between modules, as docs/architecture.md draws them. */
class ArchitectureTest {
  /** {@code archunit.properties} keeps the JDK's and the libraries' classes from being read too. */
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("dev.cairn");

  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("core")
        .definedBy("dev.cairn.core..")
        .layer("jvm")
        .definedBy("dev.cairn.jvm..")
        .layer("wasm")
        .definedBy(
            Predicates.resideInAPackage("dev.cairn.wasm..")
                .and(
                    Predicates.resideOutsideOfPackages(
                        "dev.cairn.wasm.compiler..", "dev.cairn.wasm.text..")))
        .layer("wasm-compiler")
        .definedBy("dev.cairn.wasm.compiler..")
        .layer("wasm-text")
        .definedBy("dev.cairn.wasm.text..")
        .layer("wasi")
        .definedBy("dev.cairn.wasi..")
        .layer("emscripten")
        .definedBy("dev.cairn.emscripten..")
        .layer("component")
        .definedBy(
            Predicates.resideInAPackage("dev.cairn.component..")
                .and(
                    Predicates.resideOutsideOfPackages(
                        "dev.cairn.component.text..", "dev.cairn.component.wasi..")))
        .layer("component-text")
        .definedBy("dev.cairn.component.text..")
        .layer("component-wasi")
        .definedBy("dev.cairn.component.wasi..")
        .layer("avm2")
        .definedBy(
            Predicates.resideInAPackage("dev.cairn.avm2..")
                .and(Predicates.resideOutsideOfPackage("dev.cairn.avm2.player..")))
        .layer("avm2-player")
        .definedBy("dev.cairn.avm2.player..")
        .layer("wmlscript")
        .definedBy("dev.cairn.wmlscript..")
        .layer("ngs")
        .definedBy("dev.cairn.ngs..")
        .layer("cli")
        .definedBy("dev.cairn.cli..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("jvm")
        .mayOnlyAccessLayers("core")
        .whereLayer("wasm")
        .mayOnlyAccessLayers("core")
        .whereLayer("wasm-compiler")
        .mayOnlyAccessLayers("core", "jvm", "wasm")
        .whereLayer("wasm-text")
        .mayOnlyAccessLayers("core", "wasm")
        .whereLayer("wasi")
        .mayOnlyAccessLayers("core", "wasm")
        .whereLayer("emscripten")
        .mayOnlyAccessLayers("core", "wasm", "wasi")
        .whereLayer("component")
        .mayOnlyAccessLayers("core", "wasm")
        .whereLayer("component-text")
        .mayOnlyAccessLayers("core", "wasm", "wasm-text", "component")
        .whereLayer("component-wasi")
        .mayOnlyAccessLayers("core", "wasm", "wasi", "component")
        .whereLayer("avm2")
        .mayOnlyAccessLayers("core", "jvm")
        .whereLayer("avm2-player")
        .mayOnlyAccessLayers("core", "avm2")
        .whereLayer("wmlscript")
        .mayOnlyAccessLayers("core", "jvm")
        .whereLayer("ngs")
        .mayOnlyAccessLayers("core", "jvm")
        .check(CLASSES);
  }

  @Test
  void wasiUsesOnlyThePublicWebAssemblyApi() {
    noClasses()
        .that()
        .resideInAPackage("dev.cairn.wasi..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.cairn.wasm.*..")
        .check(CLASSES);
  }

  @Test
  void codeCompiledAheadOfTimeNeedsNoAsm() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.cairn.core..",
            "dev.cairn.wasi..",
            "dev.cairn.wasm",
            "dev.cairn.wasm.format..",
            "dev.cairn.wasm.runtime..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.objectweb..")
        .check(CLASSES);
  }

  @Test
  void thereIsOneClassLoader() {
    classes()
        .that()
        .areAssignableTo(HasName.Predicates.nameMatching("java\\..*ClassLoader"))
        .should()
        .beAssignableTo(GeneratingLoader.class)
        .check(CLASSES);
  }

  @Test
  void nothingUsesUnsafeOrStartsAProcess() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("sun\\..*|jdk\\.internal\\..*|java\\.lang\\.ProcessBuilder")
        .check(CLASSES);
  }

  /** An address opens nothing, and the command line reads one for the server. */
  @Test
  void onlyWasiForComponentsOpensSockets() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.cairn.component.wasi..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.net\\.(?!InetSocketAddress).*Socket.*|java\\.nio\\.channels\\..*(Socket|Datagram).*|java\\.net\\.http\\..*|com\\.sun\\.net\\..*")
        .check(CLASSES);
  }
}
