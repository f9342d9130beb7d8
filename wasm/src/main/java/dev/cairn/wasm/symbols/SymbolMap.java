package dev.cairn.wasm.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** What Emscripten's {@code --emit-symbol-map} writes: {@code INDEX:NAME} for each function. */
final class SymbolMap {
  private static final int MOST_BYTES = 256 << 20;

  private SymbolMap() {}

  /** The names in the map beside a module. None if there is no map, or it is another build's. */
  static Map<Integer, String> beside(Path directory, String moduleName, int functions) {
    String stem = moduleName.replaceFirst("\\.wasm$", "");
    for (String output : List.of(".js", ".mjs", ".html", ".wasm", "")) {
      try {
        Path file = directory.resolve(stem + output + ".symbols");
        if (Files.isRegularFile(file)) {
          return parse(new String(InputFiles.read(file, MOST_BYTES), UTF_8), functions);
        }
      } catch (IOException | InputException | InvalidPathException unreadable) {
        return Map.of();
      }
    }
    return Map.of();
  }

  static Map<Integer, String> parse(String text, int functions) {
    Map<Integer, String> names = new HashMap<>();
    for (String line : text.replace("\uFEFF", "").split("\\R", -1)) {
      int colon = line.indexOf(':');
      String index = line.substring(0, Math.max(colon, 0)).strip();
      if (index.matches("\\d{1,9}")) {
        names.put(Integer.parseInt(index), unescape(line.substring(colon + 1).strip()));
      }
    }
    return names.size() <= functions && names.containsKey(functions - 1) ? names : Map.of();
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
