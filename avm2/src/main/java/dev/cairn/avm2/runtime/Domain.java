package dev.cairn.avm2.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An application domain. A name is looked up in the library, then from the root domain down. */
public final class Domain {
  /** A top-level name and what defines it. */
  public record Export(Namespace namespace, String name, Script script) {}

  public final Avm avm;
  public final @Nullable Domain parent;

  /** What the memory instructions read and write. */
  public ByteStore memory;

  /** The memory while no ByteArray is set. */
  public final ByteStore defaultMemory;

  /** The ByteArray that owns {@link #memory}, or null while that is the default. */
  public @Nullable ScriptObject memoryOwner;

  private final NameTable<Export> exports = new NameTable<>();
  private final NameTable<TypeSource> types = new NameTable<>();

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
    exports.add(namespace, name, new Export(namespace, name, script));
  }

  public void addType(Namespace namespace, String name, TypeSource source) {
    types.add(namespace, name, source);
  }

  /** What this domain itself defines. */
  public List<Export> exports() {
    return exports.values();
  }

  /** What defines a name. Nothing runs. */
  public @Nullable Script findScript(Multiname name) {
    Script found = parent != null ? parent.findScript(name) : avm.findBuiltin(name);
    if (found != null) {
      return found;
    }
    Export export = exports.find(name);
    return export == null ? null : export.script();
  }

  /** The instance traits of a class. Nothing runs. */
  public @Nullable Traits findType(Multiname name) {
    Traits found = parent != null ? parent.findType(name) : avm.findBuiltinType(name);
    if (found != null) {
      return found;
    }
    TypeSource type = types.find(name);
    return type == null ? null : type.resolve();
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
