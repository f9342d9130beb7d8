package dev.cairn.component.text;

import dev.cairn.component.Component;
import dev.cairn.component.internal.Internals;
import dev.cairn.component.text.bindgen.JavaPackage;
import dev.cairn.component.text.wat.ComponentParser;
import dev.cairn.component.text.wit.WitPackage;
import dev.cairn.component.types.ComponentLimit;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.core.internal.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Generates typed Java bindings: an interface for each world and for each of WIT's interfaces. They
 * hold no code for lifting and lowering, and need only {@code cairn-component}.
 */
public final class Bindgen {
  private final WitPackage wit;

  private Bindgen(WitPackage wit) {
    this.wit = wit;
  }

  /**
   * Reads a {@code .wit} file, a folder of them, or a component, whose world is named after its
   * file. WIT's dependencies are in the folder {@code deps} beside its files.
   *
   * @throws InputException locating the first fault
   */
  public static Bindgen of(Path input) throws IOException {
    if (Files.isDirectory(input)) {
      return new Bindgen(WitPackage.read(input));
    }
    String file = String.valueOf(input.getFileName());
    byte[] bytes = InputFiles.read(input, ComponentLimit.BYTES.most());
    if (bytes.length < 2 || bytes[0] != 0 || bytes[1] != 'a') {
      SourceText text = SourceText.decodeOrLatin1(input.toString(), bytes);
      if (!ComponentParser.isComponent(text)) {
        return new Bindgen(WitPackage.read(input));
      }
      bytes = ComponentParser.assemble(text);
    }
    Component component = Component.loader().name(input.toString()).load(bytes);
    return of(component, file.indexOf('.') > 0 ? file.substring(0, file.indexOf('.')) : file);
  }

  /** Takes a component's types. The name of the world becomes that of its interface. */
  public static Bindgen of(Component component, String worldName) {
    return new Bindgen(WitPackage.ofWorld(worldName, Internals.code(component).type()));
  }

  /**
   * The sources, in ASCII, by their paths below a source root.
   *
   * @throws IllegalArgumentException if {@code packageName} is not the name of a Java package
   * @throws InputException if a type is more than Java can declare
   */
  public Map<String, String> sources(String packageName) {
    return JavaPackage.generate(wit, packageName);
  }
}
