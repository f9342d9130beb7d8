package dev.cairn.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import dev.cairn.wasm.GuestObject;
import dev.cairn.wasm.I31;
import dev.cairn.wasm.SnapshotException;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmException;
import org.junit.jupiter.api.Test;

class PackageCyclesTest {
  private static final DescribedPredicate<JavaClass> RUNTIME =
      resideInAPackage("dev.cairn.wasm.runtime");

  /**
   * What the runtime throws or hands to the host. These belong below it, but programs name them in
   * the API's package, and compiled jars name the runtime in its own.
   */
  private static final Class<?>[] RELEASED_ABOVE_THE_RUNTIME = {
    Trap.class, WasmException.class, SnapshotException.class, I31.class, GuestObject.class
  };

  @Test
  void noPackageNeedsOneThatNeedsIt() {
    slices()
        .matching("dev.cairn.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(RUNTIME, belongToAnyOf(RELEASED_ABOVE_THE_RUNTIME))
        .check(ArchitectureTest.CLASSES);
  }

  @Test
  void eachExceptionIsStillNeeded() {
    for (Class<?> type : RELEASED_ABOVE_THE_RUNTIME) {
      assertTrue(
          ArchitectureTest.CLASSES.get(type).getDirectDependenciesToSelf().stream()
              .anyMatch(use -> RUNTIME.test(use.getOriginClass())),
          type.getName());
    }
  }
}
