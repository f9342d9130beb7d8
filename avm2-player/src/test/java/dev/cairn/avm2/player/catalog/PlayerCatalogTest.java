package dev.cairn.avm2.player.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.BuiltinMethod;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.core.Limits;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlayerCatalogTest {
  /** Members are bound by name on first use, so a misspelling would otherwise wait for a user. */
  @Test
  void everyMemberHasCodeAndKnownTypes() {
    Avm avm = new Avm(new PlayerCatalog(), Limits.DEFAULT, Avm.LATEST_SWF_VERSION, null);
    List<String> faults = new ArrayList<>();
    for (String name : PlayerCatalog.names()) {
      try {
        if (Character.isUpperCase(name.charAt(0)) && !avm.type(name).isInterface) {
          Traits type = avm.type(name);
          check(type.initializer());
          for (Traits traits : List.of(type, type.classObject().traits)) {
            for (int i = 0; i < traits.methodCount(); i++) {
              check(traits.method(i));
            }
          }
        }
      } catch (RuntimeException e) {
        faults.add(name + ": " + e);
      }
    }
    assertThat(PlayerCatalog.names()).hasSizeGreaterThan(250);
    assertThat(faults).isEmpty();
  }

  private static void check(Method method) {
    if (method instanceof BuiltinMethod builtin) {
      if (builtin.hasBinding()) {
        assertThat(builtin.binding().parameters).hasSize(method.parameterCount());
      } else {
        builtin.entry();
      }
      method.returnType();
      for (int p = 0; p < method.parameterCount(); p++) {
        method.parameterType(p);
      }
    }
  }
}
