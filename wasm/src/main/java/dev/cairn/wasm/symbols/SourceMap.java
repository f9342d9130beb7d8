package dev.cairn.wasm.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.BinaryReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Section;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source map (ECMA-426). For WebAssembly it has one line, and a column is a byte offset. */
final class SourceMap {
  private static final int MAX_BYTES = 256 << 20;
  private static final int UNMAPPED = -1;
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  private final List<String> sources = new ArrayList<>();
  private String root = "";
  private final IntList sourceOfRow = new IntList();
  private final IntList lineOfRow = new IntList();

  /** Each row's offset in the high half and its number in the low half, sorted. */
  private long[] rows = new long[0];

  /**
   * The module's map, or null if there is none that can be read.
   *
   * @param where the map's file, or a directory that may have the one that the module names
   */
  static @Nullable SourceMap load(DecodedModule module, @Nullable Path where) {
    try {
      byte[] json = bytes(module, where);
      return json == null ? null : new SourceMap(new String(json, UTF_8));
    } catch (IOException | InputException | IllegalArgumentException | TextCursor.Unreadable e) {
      return null;
    }
  }

  private static byte @Nullable [] bytes(DecodedModule module, @Nullable Path where)
      throws IOException {
    Path file = where;
    if (where == null || Files.isDirectory(where)) {
      Section section = module.customSection("sourceMappingURL");
      if (section == null) {
        return null;
      }
      String url = new BinaryReader(module.bytes(), section.start(), section.end()).name();
      if (url.startsWith("data:")) {
        return Base64.getDecoder().decode(url.substring(url.indexOf(',') + 1));
      }
      // The guest chose this name, so it leads to no other directory and no other kind of file.
      int start =
          Math.max(url.lastIndexOf('/'), Math.max(url.lastIndexOf('\\'), url.lastIndexOf(':')));
      file = where != null && url.endsWith(".map") ? where.resolve(url.substring(start + 1)) : null;
    }
    return file != null && Files.isRegularFile(file) && Files.size(file) <= MAX_BYTES
        ? InputFiles.read(file, MAX_BYTES)
        : null;
  }

  /** Finds the three members that matter, and passes over all else without checking it. */
  private SourceMap(String json) {
    TextCursor in = new TextCursor(json, Math.max(0, json.indexOf('{')));
    String key = "";
    boolean atKey = true;
    for (int depth = 0; !in.atEnd(); ) {
      char c = in.next();
      if (c == '{' || c == '[') {
        depth++;
      } else if (c == '}' || c == ']') {
        depth--;
      } else if (depth == 1 && (c == ',' || c == ':')) {
        atKey = c == ',';
      } else if (c == '"' || (c == 'n' && in.take("ull"))) {
        String text = c == '"' ? string(in) : "";
        if (depth == 1 && atKey) {
          key = text;
        } else if (depth == 2 && key.equals("sources")) {
          sources.add(text);
        } else if (depth == 1 && key.equals("sourceRoot")) {
          root = text.isEmpty() || text.endsWith("/") ? text : text + "/";
        } else if (depth == 1 && key.equals("mappings") && rows.length == 0) {
          readMappings(new TextCursor(text, 0));
        }
      }
    }
  }

  private static String string(TextCursor in) {
    StringBuilder text = new StringBuilder();
    for (char c = in.next(); c != '"'; c = in.next()) {
      if (c != '\\') {
        text.append(c);
      } else if (in.take('u')) {
        text.append((char) Integer.parseInt(in.take(4), 16));
      } else {
        int known = "bfnrt".indexOf(in.peek());
        char escaped = in.next();
        text.append(known < 0 ? escaped : "\b\f\n\r\t".charAt(known));
      }
    }
    return text.toString();
  }

  private void readMappings(TextCursor in) {
    IntList offsets = new IntList();
    int[] fields = new int[5];
    while (!in.atEnd() && in.peek() != ';') {
      int count = 0;
      while (!in.atEnd() && in.peek() != ';' && !in.take(',')) {
        TextCursor.require(count < fields.length);
        fields[count++] += variableLength(in);
      }
      if (count > 0) {
        offsets.add(fields[0]);
        sourceOfRow.add(count >= 4 ? fields[1] : UNMAPPED);
        lineOfRow.add(fields[2] + 1);
      }
    }
    rows = new long[offsets.size()];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = (long) offsets.get(row) << 32 | row;
    }
    Arrays.sort(rows);
  }

  private static int variableLength(TextCursor in) {
    long value = 0;
    for (int shift = 0, digit = 32; digit >= 32; shift += 5) {
      digit = DIGITS.indexOf(in.next());
      TextCursor.require(digit >= 0 && shift < 35);
      value |= (long) (digit & 31) << shift;
    }
    return (int) ((value & 1) == 0 ? value >> 1 : -(value >> 1));
  }

  /** The place of the code at an offset, in a function that starts at {@code bodyStart}. */
  @Nullable Place find(int offset, int bodyStart) {
    int index = -Arrays.binarySearch(rows, (long) offset << 32 | 0xFFFF_FFFFL) - 2;
    // A row may point at the body's size, of at most five bytes.
    if (index < 0 || rows[index] >> 32 < bodyStart - 5) {
      return null;
    }
    int row = (int) rows[index];
    int source = sourceOfRow.get(row);
    return source < 0 || source >= sources.size()
        ? null
        : new Place(root + sources.get(source), lineOfRow.get(row));
  }
}
