package dev.cairn.component;

import dev.cairn.core.internal.ByteWriter;
import dev.cairn.wasm.AotCompiler;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Compiles a component's core modules ahead of time, for a build tool. {@link
 * Component#loadCompiled} loads the result, and needs no {@code cairn-wasm-compiler}.
 */
public final class ComponentCompiler {
  /**
   * The resource {@code NAME.component} is this byte, then the component with empty sections for
   * its core modules. Module N is compiled as {@code NAME_N}.
   */
  private static final int FORMAT_VERSION = 1;

  private final Component component;
  private final String name;
  private final boolean limits;

  private ComponentCompiler(Component component, String name, boolean limits) {
    this.component = component;
    this.name = name;
    this.limits = limits;
  }

  /**
   * Prepares to compile a component.
   *
   * @param name a class name with a package, such as {@code com.acme.Versions}
   */
  public static ComponentCompiler of(Component component, String name) {
    return new ComponentCompiler(component, name, true);
  }

  /** As {@link AotCompiler#withLimits}. */
  public ComponentCompiler withLimits(boolean included) {
    return new ComponentCompiler(component, name, included);
  }

  /** The classes and resources to put on the class path, by path, in sorted order. */
  public Map<String, byte[]> files() {
    Map<String, byte[]> files = new TreeMap<>();
    List<WasmModule> modules = component.code.modules();
    for (int i = 0; i < modules.size(); i++) {
      files.putAll(AotCompiler.of(modules.get(i), name + "_" + i).withLimits(limits).files());
    }
    ByteWriter resource = new ByteWriter();
    resource.u8(FORMAT_VERSION);
    resource.bytes(component.bytes);
    files.put(resourceName(name), resource.toByteArray());
    return files;
  }

  private static String resourceName(String name) {
    return name.replace('.', '/') + ".component";
  }

  static Component load(ClassLoader loader, String name) {
    byte[] stored;
    try (InputStream in = loader.getResourceAsStream(resourceName(name))) {
      if (in == null) {
        throw new IllegalArgumentException("no compiled component is named " + name);
      }
      stored = in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (stored.length == 0 || stored[0] != FORMAT_VERSION) {
      throw new IllegalArgumentException(name + " was compiled by a later release, or is damaged");
    }
    return new Component(
        name,
        Arrays.copyOfRange(stored, 1, stored.length),
        (ordinal, all, start, end) -> WasmModule.loadCompiled(loader, name + "_" + ordinal));
  }
}
