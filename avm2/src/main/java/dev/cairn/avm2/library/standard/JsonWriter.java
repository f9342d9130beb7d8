package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.Transients;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.NamespaceObject;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.runtime.VectorObject;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@code JSON.stringify}. It calls the guest, and so is as deep as the guest may be.
 */
final class JsonWriter {
  private static final Multiname TO_JSON = Multiname.of("toJSON");
  private static final Multiname AS3_TO_JSON = Multiname.of(Namespace.AS3, "toJSON");

  private final Avm avm;
  private final @Nullable FunctionObject replacer;
  private final @Nullable Set<String> names;
  private final String gap;
  private final StringBuilder out = new StringBuilder();
  private final Set<ScriptObject> open = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Traits, Set<String>> fixedNames = new HashMap<>();
  private int counted;

  JsonWriter(Avm avm, @Nullable FunctionObject replacer, @Nullable Set<String> names, String gap) {
    this.avm = avm;
    this.replacer = replacer;
    this.names = names;
    this.gap = gap;
  }

  /** The text, or null if the value has none. */
  @Nullable String write(@Nullable Object value) {
    ScriptObject holder = avm.newObject();
    holder.putOwn("", value);
    Object replaced = replaced(holder, "", value);
    if (!hasText(replaced)) {
      return null;
    }
    value(replaced);
    return out.toString();
  }

  private @Nullable Object replaced(ScriptObject holder, Object key, @Nullable Object original) {
    avm.work(1);
    Object value = original;
    if (!Values.isNullish(value)) {
      Multiname name = Access.has(value, AS3_TO_JSON, avm) ? AS3_TO_JSON : TO_JSON;
      if (Access.has(value, name, avm)
          && Access.get(value, name, avm) instanceof FunctionObject toJson) {
        value = toJson.call(value, key.toString());
      }
    }
    return replacer == null ? value : replacer.call(holder, key.toString(), value);
  }

  private static boolean hasText(@Nullable Object value) {
    return value != Undefined.VALUE
        && !(value instanceof FunctionObject)
        && !(value instanceof NamespaceObject);
  }

  private void value(@Nullable Object value) {
    if (value instanceof ScriptObject object) {
      container(object);
    } else if (value instanceof String text) {
      quote(text);
    } else {

      boolean infinite = value instanceof Double number && !Double.isFinite(number);
      out.append(Values.toString(infinite ? null : value));
    }
    count();
  }

  private void count() {
    Texts.grew(avm, out, counted);
    counted = out.length();
  }

  private void container(ScriptObject object) {
    if (!open.add(object)) {
      throw Errors.typeError(1129);
    }
    // The keys and the indentation on the way down to a value may be far longer than it.
    count();
    boolean isList = object instanceof ArrayObject || object instanceof VectorObject;
    out.append(isList ? '[' : '{');
    int start = out.length();
    if (isList) {
      elements(object, start);
    } else {
      members(object, start);
    }
    open.remove(object);
    if (out.length() > start) {
      newLine();
    }
    out.append(isList ? ']' : '}');
  }

  private void elements(ScriptObject list, int start) {
    int length =
        list instanceof ArrayObject array ? array.size() : ((VectorObject) list).getLength();
    for (int i = 0; i < length; i++) {
      Object element = replaced(list, i, list.getIndex(i));
      separate(start);
      value(hasText(element) ? element : null);
    }
  }

  private void members(ScriptObject object, int start) {
    for (String name : names != null ? names : fixedNames(object.traits)) {
      member(object, name, object.get(name), start);
    }
    for (int i = names != null ? 0 : object.nextIndex(0); i != 0; i = object.nextIndex(i)) {
      avm.work(1);
      Object key = object.nameAt(i);
      if (key instanceof String || Values.isNumber(key)) {
        String name = Values.toString(key);
        Object value =
            object.traits.isPlainDynamic
                ? object.valueAt(i)
                : object.getDynamic(Multiname.of(name));
        member(object, name, value, start);
      }
    }
  }

  private void member(ScriptObject object, String name, @Nullable Object original, int start) {
    Object value = replaced(object, name, original);
    if (hasText(value)) {
      separate(start);
      quote(name);
      out.append(gap.isEmpty() ? ":" : ": ");
      value(value);
    }
  }

  /** The public variables, then the public getters, but for those marked Transient. */
  private Set<String> fixedNames(Traits type) {
    Set<String> found = fixedNames.get(type);
    if (found == null) {
      found = new LinkedHashSet<>();
      Set<String> getters = new LinkedHashSet<>();
      for (Traits level = type; level != null && level.base != null; level = level.base) {
        for (Trait declared : level.declared()) {
          avm.work(1);
          Trait trait =
              declared.namespace.isPublic() ? type.find(Multiname.of(declared.name)) : null;
          if (trait == null
              || trait.kind == Trait.Kind.METHOD
              || Transients.isMarked(trait.metadata)) {
            continue;
          }
          if (trait.kind != Trait.Kind.ACCESSOR) {
            found.add(trait.name);
          } else if (trait.getterIndex != Trait.NONE) {
            getters.add(trait.name);
          }
        }
      }
      found.addAll(getters);
      fixedNames.put(type, found);
    }
    return found;
  }

  private void separate(int start) {
    if (out.length() > start) {
      out.append(',');
    }
    newLine();
  }

  private void newLine() {
    if (!gap.isEmpty()) {
      out.append('\n').append(gap.repeat(open.size()));
    }
  }

  private void quote(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= ' ' && c != '"' && c != '\\') {
        out.append(c);
      } else {
        int index = "\"\\\b\f\n\r\t".indexOf(c);
        out.append('\\');
        if (index >= 0) {
          out.append("\"\\bfnrt".charAt(index));
        } else {
          out.append(c < 16 ? "u000" : "u00").append(Integer.toHexString(c));
        }
      }
    }
    out.append('"');
  }
}
