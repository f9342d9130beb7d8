package dev.cairn.wasm.compiler;

import dev.cairn.wasm.AotCompiler;
import dev.cairn.wasm.WasmModule;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Map;

/** A module compiled ahead of time, loaded as from a jar. */
public final class InMemoryJar extends ClassLoader {
  private static final String NAME = "generated.Module";

  private final Map<String, byte[]> files;

  private InMemoryJar(Map<String, byte[]> files) {
    super(InMemoryJar.class.getClassLoader());
    this.files = files;
  }

  public static WasmModule compile(WasmModule module, boolean withLimits) {
    Map<String, byte[]> files = AotCompiler.of(module, NAME).withLimits(withLimits).files();
    return WasmModule.loadCompiled(new InMemoryJar(files), NAME);
  }

  @Override
  protected Class<?> findClass(String binaryName) throws ClassNotFoundException {
    byte[] bytes = files.get(binaryName.replace('.', '/') + ".class");
    if (bytes == null) {
      throw new ClassNotFoundException(binaryName);
    }
    return defineClass(binaryName, bytes, 0, bytes.length);
  }

  @Override
  public InputStream getResourceAsStream(String path) {
    return files.containsKey(path) ? new ByteArrayInputStream(files.get(path)) : null;
  }
}
