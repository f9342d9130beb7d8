package dev.cairn.component.format;

import dev.cairn.component.types.ComponentType;
import dev.cairn.wasm.WasmModule;
import java.util.List;

/**
 * A component that has been read.
 *
 * @param modules its core modules, at any depth, in the order of the file
 */
public record ValidComponent(Step.Body body, List<WasmModule> modules) {
  public ComponentType type() {
    return body.type();
  }
}
