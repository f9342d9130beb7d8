package dev.cairn.avm2.library;

import static dev.cairn.avm2.library.Machines.make;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Undefined;
import org.junit.jupiter.api.Test;

class ReflectionTest {
  private final Avm avm = Machines.latest();
  private final ScriptObject domain =
      (ScriptObject) avm.type("ApplicationDomain").classObject().get("currentDomain");

  private Object call(String function, Object argument) {
    Object value = avm.domain.get(Multiname.parse("flash.utils." + function));
    return Access.callValue(value, null, new Object[] {argument});
  }

  @Test
  void valuesNameTheirClasses() {
    assertThat(call("getQualifiedClassName", null)).isEqualTo("null");
    assertThat(call("getQualifiedClassName", Undefined.VALUE)).isEqualTo("void");
    assertThat(call("getQualifiedClassName", (1 << 28) - 1.0)).isEqualTo("int");
    assertThat(call("getQualifiedClassName", 1 << 28)).isEqualTo("Number");
    assertThat(call("getQualifiedSuperclassName", make(avm, "MovieClip")))
        .isEqualTo("flash.display::Sprite");
    assertThat(call("getQualifiedSuperclassName", avm.objectType().classObject())).isNull();
  }

  @Test
  void namesFindTheirDefinitions() {
    String nested = "__AS3__.vec::Vector.<__AS3__.vec::Vector.<flash.utils::ByteArray>>";
    assertThat(call("getQualifiedClassName", call("getDefinitionByName", nested)))
        .isEqualTo(nested);
    assertThat(domain.invoke("hasDefinition", "Vector.<Missing>")).isEqualTo(false);
    assertThatThrownBy(() -> domain.invoke("getDefinition", "some.where.Missing"))
        .hasMessage("ReferenceError: Error #1065: Variable Missing is not defined.");
  }

  /** Haxe tells a method from an object by this. */
  @Test
  void theClassOfBoundMethodsHasANameThatFindsNothing() {
    Object name = call("getQualifiedClassName", domain.get("hasDefinition"));
    assertThat(name).isEqualTo("builtin.as$0::MethodClosure");
    assertThat(domain.invoke("hasDefinition", name)).isEqualTo(false);
  }

  @Test
  void domainMemoryCannotShrinkWhileItIsInUse() {
    ScriptObject bytes = make(avm, "ByteArray");
    assertThatThrownBy(() -> domain.set("domainMemory", bytes)).hasMessageContaining("#1504");
    bytes.set("length", 1024);
    domain.set("domainMemory", bytes);
    assertThatThrownBy(() -> bytes.invoke("clear")).hasMessageContaining("#1506");
    assertThatThrownBy(() -> bytes.invoke("compress")).hasMessageContaining("#3735");
    domain.set("domainMemory", null);
    bytes.invoke("clear");
    assertThat(avm.domain.memory.length).isEqualTo(1024);
  }
}
