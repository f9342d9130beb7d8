package dev.cairn.avm2.catalog;

import dev.cairn.avm2.library.standard.BooleanClass;
import dev.cairn.avm2.library.standard.DateClass;
import dev.cairn.avm2.library.standard.GlobalFunctions;
import dev.cairn.avm2.library.standard.JsonClass;
import dev.cairn.avm2.library.standard.MathClass;
import dev.cairn.avm2.library.standard.NumberClass;
import dev.cairn.avm2.library.standard.RegExpClass;
import dev.cairn.avm2.library.standard.StringClass;
import dev.cairn.avm2.library.standard.UriFunctions;
import dev.cairn.avm2.runtime.Definition;
import org.jspecify.annotations.Nullable;

/** Strings, numbers, dates, patterns, JSON and the global functions. */
final class StandardCatalog {
  private StandardCatalog() {}

  static @Nullable Definition find(String localName) {
    return switch (localName) {
      case "String" -> StringClass.define();
      case "Number" -> NumberClass.defineNumber();
      case "int", "uint" -> NumberClass.defineInteger(localName);
      case "Boolean" -> BooleanClass.define();
      case "Math" -> MathClass.define();
      case "Date" -> DateClass.define();
      case "RegExp" -> RegExpClass.define();
      case "JSON" -> JsonClass.define();
      case "trace",
          "print",
          "isNaN",
          "isFinite",
          "parseInt",
          "parseFloat",
          "NaN",
          "Infinity",
          "undefined" ->
          GlobalFunctions.define();
      case "escape",
          "unescape",
          "encodeURI",
          "encodeURIComponent",
          "decodeURI",
          "decodeURIComponent" ->
          UriFunctions.define();
      case "escapeMultiByte", "unescapeMultiByte" -> UriFunctions.defineMultiByte();
      default -> null;
    };
  }
}
