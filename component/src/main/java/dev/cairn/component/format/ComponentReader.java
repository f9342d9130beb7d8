package dev.cairn.component.format;

import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.Validation;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.runtime.Embedding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a component's sections. Each definition is validated against those before it. */
public final class ComponentReader {
  /** Makes the core modules of a component, in the order of the file. */
  @FunctionalInterface
  public interface ModuleSource {
    /** The offsets of an error count from {@code start}. */
    WasmModule load(int ordinal, byte[] component, int start, int end);
  }

  private final ModuleSource source;
  private final Validation validation;
  private final List<WasmModule> modules = new ArrayList<>();

  private ComponentReader(ModuleSource source, int size) {
    this.source = source;
    this.validation = new Validation(size);
  }

  public static ValidComponent read(byte[] bytes, ModuleSource source) {
    ComponentReader reader = new ComponentReader(source, bytes.length);
    reader.validation.check(ComponentLimit.BYTES, bytes.length);
    Step.Body body = reader.component(new ComponentInput(bytes, 0, bytes.length), null);
    return new ValidComponent(body, List.copyOf(reader.modules));
  }

  /** Reads a component whose modules have no name and no cache. */
  public static ValidComponent read(byte[] bytes) {
    return read(
        bytes, (ordinal, all, start, end) -> WasmModule.load(Arrays.copyOfRange(all, start, end)));
  }

  private Step.Body component(ComponentInput in, @Nullable Scope parent) {
    validation.at(in.position());
    Scope scope = new Scope(Scope.Kind.COMPONENT, parent, validation, in.whole());
    in.preamble();
    while (!in.atEnd()) {
      validation.at(in.position());
      ComponentSection section = in.sectionId();
      ComponentInput content = in.sized();
      for (int left = section.isVector() ? content.vectorLength("definitions") : 1;
          left > 0;
          left--) {
        validation.at(content.position());
        definition(section, content, scope);
      }
      if (!content.atEnd()) {
        throw in.malformed(content.position(), "bytes follow the last definition of a section");
      }
    }
    return new Step.Body(scope.componentType(), scope.steps);
  }

  private void definition(ComponentSection section, ComponentInput in, Scope scope) {
    switch (section) {
      case CUSTOM -> {
        in.name();
        in.skip(in.remaining());
      }
      case CORE_MODULE -> module(in, scope);
      case CORE_INSTANCE -> new InstanceReader(in, scope).coreInstance();
      case CORE_TYPE -> CoreTypeReader.read(in, scope);
      case COMPONENT -> {
        Step.Body nested = component(in, scope);
        scope.add(Sort.COMPONENT, nested.type());
        scope.steps.add(nested);
      }
      case INSTANCE -> new InstanceReader(in, scope).instance();
      case ALIAS -> new TypeReader(in, scope).alias();
      case TYPE -> new TypeReader(in, scope).type();
      case CANON -> new CanonReader(in, scope).read();
      case IMPORT -> new TypeReader(in, scope).importItem();
      case EXPORT -> new InstanceReader(in, scope).export();
      case START -> throw LaterFeature.VALUES.at(in.position(), "a start section");
      case VALUE -> throw LaterFeature.VALUES.at(in.position(), "a value");
    }
  }

  private void module(ComponentInput in, Scope scope) {
    validation.check(ComponentLimit.MODULES, modules.size() + 1L);
    int start = in.skip(in.remaining());
    if (Codes.isComponent(
        Arrays.copyOfRange(in.whole(), start, Math.min(in.end(), start + Codes.PREAMBLE_BYTES)))) {
      throw in.malformed(start, "expected a core module, found a component");
    }
    WasmModule module;
    try {
      module = source.load(modules.size(), in.whole(), start, in.end());
    } catch (InputException fault) {
      List<Diagnostic> moved = new ArrayList<>();
      for (Diagnostic inModule : fault.diagnostics()) {
        moved.add(Diagnostic.atOffset(start + Math.max(0, inModule.offset()), inModule.message()));
      }
      throw new InputException(fault.kind(), moved);
    }
    modules.add(module);
    scope.add(
        Sort.CORE_MODULE,
        CoreTypeReader.typeOf(Embedding.of(WasmModule.class).decoded(module), validation));
    scope.steps.add(new Step.CoreModule(module));
  }
}
