package dev.cairn.wasm.symbols;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** What Emscripten's {@code --emit-symbol-map} writes: {@code INDEX:NAME} for each function. */
final class SymbolMap {
  private SymbolMap() {}

  /** The names in the map beside a module. None if there is no map, or it is another build's. */
  static Map<Integer, String> beside(Path directory, String moduleName, int functions) {
    String stem = moduleName.replaceFirst("\\.wasm$", "");
    for (String output : List.of(".js", ".mjs", ".html", ".wasm", "")) {
      String name = stem + output + ".symbols";
      try (MapText text = MapText.open(directory.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        if (text != null) {
          return parse(text, functions);
        }
      } catch (IOException | InvalidPathException | TextCursor.Unreadable unreadable) {
        return Map.of();
      }
    }
    return Map.of();
  }

  static Map<Integer, String> parse(MapText text, int functions) throws IOException {
    Map<Integer, String> names = new HashMap<>();
    text.take('\uFEFF');
    while (text.peek() != MapText.END && names.size() <= functions) {
      String line = line(text);
      int colon = line.indexOf(':');
      String index = line.substring(0, Math.max(colon, 0)).strip();
      if (index.matches("\\d{1,9}")) {
        names.put(Integer.parseInt(index), text.keep(unescape(line.substring(colon + 1).strip())));
      }
    }
    return names.size() <= functions && names.containsKey(functions - 1) ? names : Map.of();
  }

  /** The next line, cut to what may become a name that a trace shows whole. */
  private static String line(MapText text) throws IOException {
    StringBuilder line = new StringBuilder();
    while (text.peek() != MapText.END && !text.take('\n') && !text.take('\r')) {
      char c = text.next();
      if (line.length() < 4 * TextCursor.LONGEST_RESULT) {
        line.append(c);
      }
    }
    return line.toString();
  }

  /** Binaryen writes a space, a bracket or a comma as a backslash and two hexadecimal digits. */
  private static String unescape(String name) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < name.length()) {
      boolean escaped =
          name.charAt(at) == '\\'
              && at + 2 < name.length()
              && HexFormat.isHexDigit(name.charAt(at + 1))
              && HexFormat.isHexDigit(name.charAt(at + 2));
      out.append(escaped ? (char) HexFormat.fromHexDigits(name, at + 1, at + 3) : name.charAt(at));
      at += escaped ? 3 : 1;
    }
    return out.toString();
  }
}
