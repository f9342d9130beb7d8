package dev.cairn.cli;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentCompiler;
import dev.cairn.component.text.Bindgen;
import dev.cairn.component.wasi.ComponentHandler;
import dev.cairn.component.wasi.ComponentWasi;
import dev.cairn.core.Limits;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * {@code cairn aot} for a component. The jar of a command or a handler holds the runtime and a main
 * class. Any other is a library that holds the typed bindings.
 */
final class ComponentAot {
  private ComponentAot() {}

  static void write(Input input, Invocation invocation, OutputStream jar) throws IOException {
    Component component =
        Component.loader().name(input.fileName()).load(ComponentFormat.binary(input));
    String className = AotCommand.className(input, invocation);
    boolean runs = ComponentWasi.isCommand(component) || ComponentHandler.isHandler(component);
    Map<String, byte[]> files = new TreeMap<>();
    Map<String, String> sources;
    try {
      int dot = Math.max(0, className.lastIndexOf('.'));
      sources =
          Bindgen.of(component, className.substring(dot)).sources(className.substring(0, dot));
      files.putAll(ComponentCompiler.of(component, className).withLimits(!runs).files());
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          Option.CLASS.longName
              + ": expected a class name with a package, such as com.acme.Parser, found "
              + className);
    }
    if (runs) {
      AotCommand.addLauncher(className, input.fileName(), files);
      AotCommand.addClass(CompiledComponent.class, files);
      AotCommand.addLibraries(List.of(Component.class, ComponentWasi.class), files);
    } else {
      AotCommand.addSources(
          sources, List.of(Limits.class, WasmModule.class, Component.class), files, invocation);
    }
    AotCommand.writeJar(files, runs, jar);
  }
}
