package dev.cairn.avm2.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.core.Limits;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DefinitionTest {
  private final Avm avm = new Avm(new Catalog(), Limits.DEFAULT, Avm.LATEST_SWF_VERSION, null);

  /** A member is bound on its first call, so a slip in a rare one would show only then. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Object",
        "Class",
        "Function",
        "Namespace",
        "QName",
        "Error",
        "TypeError",
        "Array",
        "Vector$int",
        "Vector$uint",
        "Vector$double",
        "Vector$object",
        "String",
        "Number",
        "int",
        "uint",
        "Boolean",
        "Math",
        "Date",
        "RegExp",
        "JSON"
      })
  void everyMemberOfTheTopLevelLinks(String className) {
    Traits type = avm.type(className);
    List<Method> methods = new ArrayList<>();
    for (Traits traits : List.of(type, type.classObject().traits)) {
      for (int i = 0; i < traits.methodCount(); i++) {
        methods.add(traits.method(i));
      }
    }
    for (Object entry : type.prototype().table.entries) {
      if (entry instanceof FunctionObject function) {
        methods.add(function.method);
      }
    }
    assertThat(methods).isNotEmpty().allSatisfy(method -> assertThat(method.entry()).isNotNull());
  }

  @Test
  void aMemberWithoutJavaCodeIsNamed() {
    Definition broken =
        Definition.ofClass("", "Broken", Object.class).members("absent(x:int):void");
    Traits type = BuiltinTraits.of(avm, broken);
    Method method = type.declared().get(0).getterIn(type);
    assertThatThrownBy(method::entry).hasMessageContaining("Broken.absent");
  }
}
