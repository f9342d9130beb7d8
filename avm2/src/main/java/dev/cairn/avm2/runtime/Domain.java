package dev.cairn.avm2.runtime;

import dev.cairn.avm2.library.bytes.ByteStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An application domain. A name is looked up in the library, then from the root domain down. */
public final class Domain {
  /** A top-level name and what defines it. */
  public record Export(Namespace namespace, String name, Script script) {}

  private record NamedType(Namespace namespace, TypeSource source) {}

  public final Avm avm;
  public final @Nullable Domain parent;

  /** What the memory instructions read and write. */
  public ByteStore memory;

  /** The memory while no ByteArray is set. */
  public final ByteStore defaultMemory;

  /** The ByteArray that owns {@link #memory}, or null while that is the default. */
  public @Nullable ScriptObject memoryOwner;

  private final Map<String, List<Export>> exports = new LinkedHashMap<>();
  private final Map<String, List<NamedType>> types = new HashMap<>();

  public Domain(Avm avm, @Nullable Domain parent) {
    this.avm = avm;
    this.parent = parent;
    this.defaultMemory = new ByteStore(avm.meter);
    this.memory = defaultMemory;
    memory.data = new byte[ByteStore.MIN_DOMAIN_MEMORY];
    memory.length = ByteStore.MIN_DOMAIN_MEMORY;
  }

  /** The first definition of a name stays. */
  public void export(Namespace namespace, String name, Script script) {
    List<Export> homonyms = exports.get(name);
    if (homonyms == null) {
      homonyms = new ArrayList<>(1);
      exports.put(name, homonyms);
    }
    homonyms.add(new Export(namespace, name, script));
  }

  public void addType(Namespace namespace, String name, TypeSource source) {
    List<NamedType> homonyms = types.get(name);
    if (homonyms == null) {
      homonyms = new ArrayList<>(1);
      types.put(name, homonyms);
    }
    homonyms.add(new NamedType(namespace, source));
  }

  /** What this domain itself defines. */
  public List<Export> exports() {
    List<Export> all = new ArrayList<>();
    for (List<Export> homonyms : exports.values()) {
      all.addAll(homonyms);
    }
    return all;
  }

  /** What defines a name. Nothing runs. */
  public @Nullable Script findScript(Multiname name) {
    Script found = parent != null ? parent.findScript(name) : avm.findBuiltin(name);
    if (found != null) {
      return found;
    }
    for (Export export : exports.getOrDefault(name.name, List.of())) {
      if (name.contains(export.namespace())) {
        return export.script();
      }
    }
    return null;
  }

  /** The instance traits of a class. Nothing runs. */
  public @Nullable Traits findType(Multiname name) {
    Traits found = parent != null ? parent.findType(name) : avm.findBuiltinType(name);
    if (found != null) {
      return found;
    }
    for (NamedType type : types.getOrDefault(name.name, List.of())) {
      if (name.contains(type.namespace())) {
        return type.source().resolve();
      }
    }
    return null;
  }

  /** The value of a top-level name, once its script has run. Throws Error #1065 if none has it. */
  public @Nullable Object get(Multiname name) {
    Script script = findScript(name);
    if (script == null) {
      throw Errors.referenceError(1065, name);
    }
    return Access.get(script.initialize(), name, avm);
  }
}
