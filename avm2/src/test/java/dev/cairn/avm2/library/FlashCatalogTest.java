package dev.cairn.avm2.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.runtime.BuiltinMethod;
import dev.cairn.avm2.runtime.Traits;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlashCatalogTest {
  /** Members are bound by name on first use, so a misspelling would otherwise wait for a user. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "XML",
        "XMLList",
        "ByteArray",
        "ObjectEncoding",
        "DynamicPropertyOutput",
        "Dictionary",
        "Proxy",
        "ApplicationDomain",
        "Capabilities",
        "System",
        "EOFError",
        "Event",
        "EventDispatcher",
        "Shape",
        "Security",
        "ExternalInterface",
        "Graphics",
        "GlowFilter",
        "Point",
        "Rectangle",
        "Matrix",
        "Vector3D",
        "ColorTransform",
        "URLVariables",
        "IOErrorEvent",
        "FocusEvent",
        "KeyboardEvent",
        "MouseEvent",
        "ProgressEvent",
        "MovieClip",
        "LoaderInfo",
        "Stage",
        "TextField",
        "TextFormat"
      })
  void everyMemberHasJavaCodeAndKnownTypes(String className) {
    Traits type = Machines.latest().type(className);
    for (Traits traits : List.of(type, type.classObject().traits)) {
      for (int i = 0; i < traits.methodCount(); i++) {
        BuiltinMethod method = (BuiltinMethod) traits.method(i);
        assertThat(method.binding().parameters).hasSize(method.parameterCount());
        method.returnType();
        for (int p = 0; p < method.parameterCount(); p++) {
          method.parameterType(p);
        }
      }
    }
  }
}
