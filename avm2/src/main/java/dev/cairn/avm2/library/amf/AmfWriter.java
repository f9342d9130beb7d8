package dev.cairn.avm2.library.amf;

import dev.cairn.avm2.library.Transients;
import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the writers of both versions share: the walk over values and their properties. */
abstract class AmfWriter {
  /** A value whose parts are still being written. */
  interface Parts {
    /** Begins the next part, or ends the value and answers false. */
    boolean writeNext();
  }

  final ByteArrayObject out;
  final Avm avm;
  final AmfSettings settings;

  private final ArrayDeque<Parts> open = new ArrayDeque<>();
  private final IdentityHashMap<Object, Integer> objects = new IdentityHashMap<>();

  AmfWriter(ByteArrayObject out) {
    this.out = out;
    this.avm = out.avm();
    this.settings = AmfSettings.of(avm);
  }

  /** Writes a simple value, or the head of another after {@link #later} has been given the rest. */
  abstract void begin(@Nullable Object value);

  abstract void writeName(String name);

  abstract void endNames();

  final void write(@Nullable Object value) {
    int outer = open.size();
    try {
      begin(value);
      while (open.size() > outer) {
        avm.work(1);
        if (!open.element().writeNext()) {
          open.pop();
        }
      }
    } finally {
      while (open.size() > outer) {
        open.pop();
      }
    }
  }

  /** What is given last is written first. */
  final void later(Parts parts) {
    avm.countObject();
    open.push(parts);
  }

  /** The number of an object that has been written, or -1 after giving it the next one. */
  final int numberOrAdd(ScriptObject object) {
    Integer number = objects.putIfAbsent(object, objects.size());
    return number == null ? -1 : number;
  }

  final boolean isDate(ScriptObject object) {
    return avm.type("Date").isInstance(object);
  }

  /** The public variables and two-way accessors that are not {@code [Transient]}, by name. */
  final List<String> sealedNames(Traits type) {
    List<String> names = settings.sealedNames.get(type);
    if (names == null) {
      names = findSealedNames(type);
      settings.sealedNames.put(type, names);
    }
    return names;
  }

  private List<String> findSealedNames(Traits type) {
    Set<String> names = new TreeSet<>();
    for (Traits level = type; level != null; level = level.base) {
      avm.work(level.declared().size());
      for (Trait trait : level.declared()) {
        if (trait.namespace.isPublic() && isStored(type.find(Multiname.of(trait.name)), type)) {
          names.add(trait.name);
        }
      }
    }
    return List.copyOf(names);
  }

  private static boolean isStored(@Nullable Trait trait, Traits type) {
    if (trait == null || trait.kind != Trait.Kind.ACCESSOR) {
      return trait != null
          && trait.kind == Trait.Kind.VARIABLE
          && !Transients.isMarked(trait.metadata);
    }
    Method getter = trait.getterIn(type);
    Method setter = trait.setterIn(type);
    return getter != null
        && setter != null
        && !Transients.isMarked(getter.metadata)
        && !Transients.isMarked(setter.metadata);
  }

  /** The values of an object's sealed properties, with or without their names. */
  final class Sealed implements Parts {
    private final ScriptObject object;
    private final List<String> names;
    private final boolean writesNames;
    private int next;

    Sealed(ScriptObject object, List<String> names, boolean writesNames) {
      this.object = object;
      this.names = names;
      this.writesNames = writesNames;
    }

    @Override
    public boolean writeNext() {
      if (next == names.size()) {
        return false;
      }
      String name = names.get(next++);
      Object value = object.get(name);
      if (writesNames) {
        writeName(name);
      }
      begin(value);
      return true;
    }
  }

  /** The enumerable properties that are not functions, then the end mark. */
  final class Enumerated implements Parts {
    private final ScriptObject object;
    private final int skippedElements;
    private int index;

    /** The first elements of an array may be left out, to be written in another way. */
    Enumerated(ScriptObject object, int skippedElements) {
      this.object = object;
      this.skippedElements = skippedElements;
    }

    @Override
    public boolean writeNext() {
      ScriptObject custom = settings.dynamicPropertyWriter;
      if (custom != null && object.traits.isDynamic && !(object instanceof ArrayObject)) {
        custom.invoke(
            "writeDynamicProperties", object, new DynamicPropertyOutput(avm, AmfWriter.this));
        index = 0;
      } else {
        index = object.traits.isDynamic ? object.nextIndex(index) : 0;
      }
      if (index == 0) {
        endNames();
        return false;
      }
      Object key = object.nameAt(index);
      if (key instanceof Integer element && element >= 0 && element < skippedElements) {
        return true;
      }
      Object value = object.valueAt(index);
      String name = Values.toString(key);
      if (!(value instanceof FunctionObject) && !name.isEmpty()) {
        writeName(name);
        begin(value);
      }
      return true;
    }
  }
}
