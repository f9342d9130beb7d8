package dev.cairn.avm2.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.Traits;
import org.junit.jupiter.api.Test;

/** Adapter classes are never unloaded, so a host that makes many machines must not get more. */
class SharedAdaptersTest {
  private static Object entryOf(String type, Namespace namespace, String name) {
    Traits traits = Machines.latest().type(type);
    return traits.find(Multiname.of(namespace, name)).getterIn(traits).entry();
  }

  @Test
  void machinesShareTheAdaptersOfFieldsAndMethods() {
    assertThat(entryOf("Error", Namespace.PUBLIC, "message"))
        .isSameAs(entryOf("Error", Namespace.PUBLIC, "message"));
    assertThat(entryOf("Array", Namespace.AS3, "pop"))
        .isSameAs(entryOf("Array", Namespace.AS3, "pop"));
  }
}
