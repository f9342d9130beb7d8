package dev.cairn.wasm.symbols;

import org.jspecify.annotations.Nullable;

/** Turns the symbols of C++ and Rust back into what their authors wrote. */
public final class Demangler {
  /** {@code ::h} and 16 hexadecimal digits. */
  private static final int RUST_HASH_LENGTH = 19;

  private Demangler() {}

  /** The readable form of a name, or the name itself if it is not mangled. */
  public static String demangle(String name) {
    if (name.length() > TextCursor.LONGEST_RESULT) {
      return name;
    }
    try {
      if (name.startsWith("_R")) {
        return new RustSymbol(name).read();
      }
      // Emscripten's older exports have a second underscore.
      String symbol = name.startsWith("__Z") ? name.substring(1) : name;
      String plain = symbol.startsWith("_Z") ? new CppSymbol(symbol).read() : name;
      String rust = legacyRust(plain);
      return rust != null ? rust : plain;
    } catch (TextCursor.Unreadable e) {
      return name;
    }
  }

  /**
   * Rust's older scheme is C++'s with a hash and escapes. Linkers undo the C++ part alone, so this
   * starts from there.
   */
  private static @Nullable String legacyRust(String name) {
    int suffix = name.indexOf(" (.");
    int hash = (suffix < 0 ? name.length() : suffix) - RUST_HASH_LENGTH;
    if (hash <= 0 || !name.startsWith("::h", hash)) {
      return null;
    }
    for (int i = hash + 3; i < hash + RUST_HASH_LENGTH; i++) {
      if (Character.digit(name.charAt(i), 16) < 0) {
        return null;
      }
    }
    StringBuilder out = new StringBuilder();
    TextCursor in = new TextCursor(name.substring(0, hash), 0);
    while (!in.atEnd()) {
      boolean startsPart = in.at == 0 || in.text.startsWith("::", in.at - 2);
      if (startsPart && in.text.startsWith("_$", in.at)) {
        in.next();
      }
      if (in.take("..")) {
        out.append("::");
      } else if (in.take('$')) {
        int end = in.text.indexOf('$', in.at);
        TextCursor.require(end >= 0);
        out.append(unescape(in.take(end - in.at)));
        in.next();
      } else {
        out.append(in.next());
      }
    }
    return out.toString();
  }

  private static String unescape(String escape) {
    return switch (escape) {
      case "SP" -> "@";
      case "BP" -> "*";
      case "RF" -> "&";
      case "LT" -> "<";
      case "GT" -> ">";
      case "LP" -> "(";
      case "RP" -> ")";
      case "C" -> ",";
      default -> {
        TextCursor.require(escape.startsWith("u"));
        yield RustSymbol.character(escape.substring(1));
      }
    };
  }
}
