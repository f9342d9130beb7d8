package dev.cairn.component.text;

import dev.cairn.component.Component;
import dev.cairn.component.internal.Internals;
import dev.cairn.component.text.wat.ComponentParser;
import dev.cairn.component.text.wat.ComponentPrinter;
import dev.cairn.component.text.wit.WitPrinter;
import dev.cairn.component.types.ComponentLimit;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.core.internal.SourceText;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Components as text. Text or a component that is not valid is refused with an {@link
 * InputException} that names the place. A file may be UTF-8 or UTF-16.
 */
public final class ComponentText {
  private ComponentText() {}

  /** The binary form of {@code (component ...)}. */
  public static byte[] assemble(String text) {
    return ComponentParser.assemble(new SourceText("component.wat", text));
  }

  /** The binary form of {@code (component ...)}. */
  public static byte[] assemble(Path file) throws IOException {
    byte[] bytes = InputFiles.read(file, ComponentLimit.BYTES.most());
    return ComponentParser.assemble(SourceText.decode(file.toString(), bytes));
  }

  /** Writes text that assembles to an equal component. Nothing is written unless it is valid. */
  public static void disassemble(byte[] component, Appendable out) throws IOException {
    ComponentPrinter.print(component, out);
  }

  /** Writes a component's world in WIT, with the interfaces that it names. */
  public static void printWorld(Component component, Appendable out) throws IOException {
    WitPrinter.print(Internals.code(component).type(), out);
  }
}
