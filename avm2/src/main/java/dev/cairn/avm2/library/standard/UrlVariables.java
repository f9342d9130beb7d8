package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The class URLVariables: dynamic properties as a query string. */
public final class UrlVariables {
  private UrlVariables() {}

  public static Definition define() {
    return Definition.ofClass("flash.net", "URLVariables", UrlVariables.class)
        .isDynamic()
        .members(
            """
            @init(query:String = null)
            decode(query:String):void
            toString():String -> text
            """);
  }

  public static void init(Avm avm, ScriptObject self, @Nullable String query) {
    if (query != null && !query.isEmpty()) {
      decode(avm, self, query);
    }
  }

  /** A name that comes again collects its values in an Array. */
  public static void decode(Avm avm, ScriptObject self, @Nullable String query) {
    if (query == null) {
      throw Errors.nullReference(null);
    }
    for (int start = 0; start <= query.length(); ) {
      int found = Texts.indexOf(avm, query, "&", start);
      int end = found < 0 ? query.length() : found;
      String pair = avm.counted(query.substring(start, end)).replace('+', ' ');
      int equals = pair.indexOf('=');
      if (equals < 0) {
        throw Errors.of("Error", 2101);
      }
      String name = UriFunctions.unescapeMultiByte(avm, pair.substring(0, equals));
      String value = UriFunctions.unescapeMultiByte(avm, pair.substring(equals + 1));
      Object earlier = self.get(name);
      if (earlier instanceof ArrayObject values) {
        values.push(value);
      } else {
        self.set(name, Values.isNullish(earlier) ? value : avm.newArray(earlier, value));
      }
      start = end + 1;
    }
  }

  public static String text(Avm avm, ScriptObject self) {
    StringBuilder query = new StringBuilder();
    for (int i = self.nextIndex(0); i != 0; i = self.nextIndex(i)) {
      avm.work(1);
      String name = UriFunctions.escapeMultiByte(avm, Values.toString(self.nameAt(i)));
      Object value = self.valueAt(i);
      ArrayObject values = value instanceof ArrayObject list ? list : avm.newArray(value);
      for (int k = values.nextIndex(0); k != 0; k = values.nextIndex(k)) {
        String escaped = UriFunctions.escapeMultiByte(avm, Values.toString(values.valueAt(k)));
        avm.work(1);
        Texts.append(avm, query, (query.isEmpty() ? "" : "&") + name + "=" + escaped);
      }
    }
    return query.toString();
  }
}
