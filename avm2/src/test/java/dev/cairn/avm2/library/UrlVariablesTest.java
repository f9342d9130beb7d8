package dev.cairn.avm2.library;

import static dev.cairn.avm2.library.Machines.make;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import org.junit.jupiter.api.Test;

class UrlVariablesTest {
  private final Avm avm = Machines.latest();

  @Test
  void aRepeatedNameCollectsItsValues() {
    ScriptObject query = make(avm, "URLVariables", "die=1&who=Zo%C3%AB+B&die=2&sum=1=1&die=");

    assertThat(query.get("who")).isEqualTo("Zoë B");
    assertThat(Values.toString(query.get("die"))).isEqualTo("1,2,");
    assertThat(query.invoke("toString")).isEqualTo("die=1&die=2&die=&who=Zo%C3%AB%20B&sum=1%3D1");
  }

  @Test
  void aNameNeedsAValue() {
    assertThatThrownBy(() -> make(avm, "URLVariables", "a=1&b")).hasMessageContaining("#2101");
  }
}
