package dev.cairn.wmlscript.format;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The standard libraries (WAP-194; WAP-161 for Crypto, and WAP-268 for WTAPublic). A row gives the
 * library's index, the function's index, its name, and a letter for the conversion of each
 * argument: {@code s} to a string, {@code n} to a number, {@code i} to a number that is cut to an
 * integer, {@code a} none.
 */
public enum LibraryFunction {
  ABS(0, 0, "Lang.abs", "n"),
  MIN(0, 1, "Lang.min", "nn"),
  MAX(0, 2, "Lang.max", "nn"),
  PARSE_INT(0, 3, "Lang.parseInt", "s"),
  PARSE_FLOAT(0, 4, "Lang.parseFloat", "s"),
  IS_INT(0, 5, "Lang.isInt", "s"),
  IS_FLOAT(0, 6, "Lang.isFloat", "s"),
  MAX_INT(0, 7, "Lang.maxInt", ""),
  MIN_INT(0, 8, "Lang.minInt", ""),
  FLOAT(0, 9, "Lang.float", ""),
  EXIT(0, 10, "Lang.exit", "a"),
  ABORT(0, 11, "Lang.abort", "a"),
  RANDOM(0, 12, "Lang.random", "i"),
  SEED(0, 13, "Lang.seed", "i"),
  CHARACTER_SET(0, 14, "Lang.characterSet", ""),

  INT(1, 0, "Float.int", "n"),
  FLOOR(1, 1, "Float.floor", "n"),
  CEIL(1, 2, "Float.ceil", "n"),
  POW(1, 3, "Float.pow", "nn"),
  ROUND(1, 4, "Float.round", "n"),
  SQRT(1, 5, "Float.sqrt", "n"),
  MAX_FLOAT(1, 6, "Float.maxFloat", ""),
  MIN_FLOAT(1, 7, "Float.minFloat", ""),

  LENGTH(2, 0, "String.length", "s"),
  IS_EMPTY(2, 1, "String.isEmpty", "s"),
  CHAR_AT(2, 2, "String.charAt", "si"),
  SUB_STRING(2, 3, "String.subString", "sii"),
  FIND(2, 4, "String.find", "ss"),
  REPLACE(2, 5, "String.replace", "sss"),
  ELEMENTS(2, 6, "String.elements", "ss"),
  ELEMENT_AT(2, 7, "String.elementAt", "sis"),
  REMOVE_AT(2, 8, "String.removeAt", "sis"),
  REPLACE_AT(2, 9, "String.replaceAt", "ssis"),
  INSERT_AT(2, 10, "String.insertAt", "ssis"),
  SQUEEZE(2, 11, "String.squeeze", "s"),
  TRIM(2, 12, "String.trim", "s"),
  COMPARE(2, 13, "String.compare", "ss"),
  TO_STRING(2, 14, "String.toString", "a"),
  FORMAT(2, 15, "String.format", "sa"),

  IS_VALID(3, 0, "URL.isValid", "s"),
  GET_SCHEME(3, 1, "URL.getScheme", "s"),
  GET_HOST(3, 2, "URL.getHost", "s"),
  GET_PORT(3, 3, "URL.getPort", "s"),
  GET_PATH(3, 4, "URL.getPath", "s"),
  GET_PARAMETERS(3, 5, "URL.getParameters", "s"),
  GET_QUERY(3, 6, "URL.getQuery", "s"),
  GET_FRAGMENT(3, 7, "URL.getFragment", "s"),
  GET_BASE(3, 8, "URL.getBase", ""),
  GET_REFERER(3, 9, "URL.getReferer", ""),
  RESOLVE(3, 10, "URL.resolve", "ss"),
  ESCAPE_STRING(3, 11, "URL.escapeString", "s"),
  UNESCAPE_STRING(3, 12, "URL.unescapeString", "s"),
  LOAD_STRING(3, 13, "URL.loadString", "ss"),

  GET_VAR(4, 0, "WMLBrowser.getVar", "s"),
  SET_VAR(4, 1, "WMLBrowser.setVar", "ss"),
  GO(4, 2, "WMLBrowser.go", "s"),
  PREV(4, 3, "WMLBrowser.prev", ""),
  NEW_CONTEXT(4, 4, "WMLBrowser.newContext", ""),
  GET_CURRENT_CARD(4, 5, "WMLBrowser.getCurrentCard", ""),
  REFRESH(4, 6, "WMLBrowser.refresh", ""),

  PROMPT(5, 0, "Dialogs.prompt", "ss"),
  CONFIRM(5, 1, "Dialogs.confirm", "sss"),
  ALERT(5, 2, "Dialogs.alert", "s"),

  SIGN_TEXT(6, 16, "Crypto.signText", "siis"),

  MAKE_CALL(512, 0, "WTAPublic.makeCall", "s"),
  SEND_DTMF(512, 1, "WTAPublic.sendDTMF", "s"),
  ADD_PB_ENTRY(512, 2, "WTAPublic.addPBEntry", "ss"),

  /** What source compiles to when it names a library that has no row. It takes that name. */
  MISSING(0xffff, 0xff, "Cairn.missing", "s");

  private static final LibraryFunction[] ALL = values();

  private final int library;
  private final int index;
  private final String qualifiedName;
  private final String conversions;

  LibraryFunction(int library, int index, String qualifiedName, String conversions) {
    this.library = library;
    this.index = index;
    this.qualifiedName = qualifiedName;
    this.conversions = conversions;
  }

  /** The function that a CALL_LIB instruction names, or null if there is none. */
  public static @Nullable LibraryFunction calledBy(Instruction call) {
    for (LibraryFunction function : ALL) {
      if (function.index == call.first() && function.library == call.second()) {
        return function;
      }
    }
    return null;
  }

  public static @Nullable LibraryFunction named(String qualifiedName) {
    for (LibraryFunction function : ALL) {
      if (function.qualifiedName.equals(qualifiedName)) {
        return function;
      }
    }
    return null;
  }

  /** Whether a library with this index has rows. */
  public static boolean hasLibrary(int library) {
    for (LibraryFunction function : ALL) {
      if (function.library == library) {
        return true;
      }
    }
    return false;
  }

  /** Whether a library of this name has rows. */
  public static boolean hasLibrary(String name) {
    for (LibraryFunction function : ALL) {
      if (function.qualifiedName.startsWith(name + ".")) {
        return true;
      }
    }
    return false;
  }

  public static List<String> qualifiedNames() {
    List<String> names = new ArrayList<>();
    for (LibraryFunction function : ALL) {
      names.add(function.qualifiedName);
    }
    return names;
  }

  public int library() {
    return library;
  }

  public int index() {
    return index;
  }

  public String qualifiedName() {
    return qualifiedName;
  }

  public int arguments() {
    return conversions.length();
  }

  public char conversion(int argument) {
    return conversions.charAt(argument);
  }

  /** Whether it gives invalid on a device that has integers alone. */
  public boolean needsFloats() {
    return library == INT.library || this == PARSE_FLOAT || this == IS_FLOAT;
  }
}
