package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The class JSON. */
public final class JsonClass {
  private static final int WIDEST_GAP = 10;

  private JsonClass() {}

  public static Definition define() {
    return Definition.ofClass("", "JSON", JsonClass.class)
        .isFinal()
        .since(13)
        .members(
            """
            @construct(...arguments)
            static parse(text:String, reviver:Function = null):Object
            static stringify(value:Object, replacer = null, space = null):String
            """);
  }

  public static Object construct(@Nullable Object[] arguments) {
    throw Errors.argumentError(2012, "JSON$");
  }

  public static @Nullable Object parse(
      Avm avm, @Nullable String text, @Nullable FunctionObject reviver) {
    if (text == null) {
      throw JsonParser.invalid();
    }
    Object value = new JsonParser(avm, text).parse();
    if (reviver == null) {
      return value;
    }
    ScriptObject holder = avm.newObject();
    holder.putOwn("", value);
    return Values.coerceObject(revive(holder, "", reviver));
  }

  private static @Nullable Object revive(ScriptObject holder, String key, FunctionObject reviver) {
    holder.avm().work(1);
    Object value = holder.get(key);
    if (value instanceof ArrayObject array) {
      for (long i = 0, length = array.length(); i < length; i++) {
        reviveMember(array, Long.toString(i), reviver);
      }
    } else if (value instanceof ScriptObject object) {
      for (int i = object.nextIndex(0); i != 0; i = object.nextIndex(i)) {
        reviveMember(object, Values.toString(object.nameAt(i)), reviver);
      }
    }
    return reviver.call(holder, key, Values.coerceObject(value));
  }

  private static void reviveMember(ScriptObject holder, String key, FunctionObject reviver) {
    Object revived = revive(holder, key, reviver);
    if (revived == Undefined.VALUE) {
      Access.delete(holder, Multiname.of(key), holder.avm());
    } else {
      holder.set(key, revived);
    }
  }

  public static @Nullable String stringify(
      Avm avm, @Nullable Object value, @Nullable Object replacer, @Nullable Object space) {
    FunctionObject function = replacer instanceof FunctionObject given ? given : null;
    Set<String> names = replacer instanceof ArrayObject list ? names(list) : null;
    if (replacer != null && function == null && names == null) {
      throw Errors.typeError(1131);
    }
    return new JsonWriter(avm, function, names, gap(space)).write(value);
  }

  private static Set<String> names(ArrayObject list) {
    Set<String> names = new LinkedHashSet<>();
    for (long i = list.nextPresent(0); i >= 0; i = list.nextPresent(i + 1)) {
      list.avm().work(1);
      Object name = list.own(i);
      if (name instanceof String || Values.isNumber(name)) {
        names.add(Values.toString(name));
      }
    }
    return names;
  }

  private static String gap(@Nullable Object space) {
    if (space instanceof String text) {
      return text.substring(0, Math.min(text.length(), WIDEST_GAP));
    }
    int width = Values.isNumber(space) ? (int) Values.toNumber(space) : 0;
    return " ".repeat(Math.max(0, Math.min(width, WIDEST_GAP)));
  }
}
