package dev.cairn.avm2.runtime;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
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

  /** Definitions that have been found here. They stay, even if a parent gets their names later. */
  private final Set<Object> settled = Collections.newSetFromMap(new IdentityHashMap<>());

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
    avm.definitionCount++;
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
    Export own = exports.find(name);
    if (own == null || !settled.contains(own)) {
      Script found = parent != null ? parent.findScript(name) : avm.findBuiltin(name);
      if (found != null || own == null) {
        return found;
      }
      settled.add(own);
    }
    return own.script();
  }

  /** The instance traits of a class. Nothing runs. */
  public @Nullable Traits findType(Multiname name) {
    TypeSource own = types.find(name);
    if (own == null || !settled.contains(own)) {
      Traits found = parent != null ? parent.findType(name) : avm.findBuiltinType(name);
      if (found != null || own == null) {
        return found;
      }
      settled.add(own);
    }
    return own.resolve();
  }

  /** Whether a class is there, with all the classes that it needs. */
  public boolean hasType(Multiname name) {
    try {
      return findType(name) != null;
    } catch (AvmError unlinkable) {
      return !MissingType.isCauseOf(unlinkable);
    }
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
