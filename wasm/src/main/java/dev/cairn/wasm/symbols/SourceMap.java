package dev.cairn.wasm.symbols;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.BinaryReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Section;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source map (ECMA-426). For WebAssembly it has one line, and a column is a byte offset. */
final class SourceMap {
  /** Three lists that double as they grow, and the sorted rows. */
  private static final int ROW_BYTES = 32;

  private static final byte[] DATA = {'d', 'a', 't', 'a', ':'};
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
    try (MapText json = open(module, where)) {
      return json == null ? null : new SourceMap(json);
    } catch (IOException | InputException | IllegalArgumentException | TextCursor.Unreadable e) {
      return null;
    }
  }

  private static @Nullable MapText open(DecodedModule module, @Nullable Path where)
      throws IOException {
    if (where != null && !Files.isDirectory(where)) {
      return MapText.open(where);
    }
    Section section = module.customSection("sourceMappingURL");
    if (section == null) {
      return null;
    }
    byte[] bytes = module.bytes();
    BinaryReader in = new BinaryReader(bytes, section.start(), section.end());
    int length = in.u32();
    int start = in.position();
    TextCursor.require(length >= 0 && length <= section.end() - start);
    if (length > DATA.length
        && Arrays.equals(bytes, start, start + DATA.length, DATA, 0, DATA.length)) {
      InputStream url = new ByteArrayInputStream(bytes, start, length);
      for (int c = url.read(); c != ','; c = url.read()) {
        TextCursor.require(c >= 0);
      }
      return new MapText(Base64.getDecoder().wrap(url), MapText.ROOM);
    }
    TextCursor.require(length <= TextCursor.LONGEST_RESULT);
    String url = new BinaryReader(bytes, section.start(), section.end()).name();
    // The guest chose this name, so it leads to no other directory and no other kind of file.
    int last =
        Math.max(url.lastIndexOf('/'), Math.max(url.lastIndexOf('\\'), url.lastIndexOf(':')));
    return where != null && url.endsWith(".map")
        ? MapText.open(where.resolve(url.substring(last + 1)), LinkOption.NOFOLLOW_LINKS)
        : null;
  }

  /** Finds the three members that matter, and passes over all else without checking it. */
  SourceMap(MapText in) throws IOException {
    while (in.peek() != '{') {
      in.next();
    }
    String key = "";
    boolean atKey = true;
    for (int depth = 0; in.peek() != MapText.END; ) {
      char c = in.next();
      if (c == '{' || c == '[') {
        depth++;
      } else if (c == '}' || c == ']') {
        depth--;
      } else if (depth == 1 && (c == ',' || c == ':')) {
        atKey = c == ',';
      } else if (c == '"' && depth == 1 && !atKey && key.equals("mappings") && rows.length == 0) {
        readMappings(in);
      } else if (c == '"' || (c == 'n' && in.take('u'))) {
        String text = c == '"' ? string(in) : "";
        if (depth == 1 && atKey) {
          key = text;
        } else if (depth == 2 && key.equals("sources")) {
          sources.add(in.keep(text));
        } else if (depth == 1 && key.equals("sourceRoot")) {
          root = text.isEmpty() || text.endsWith("/") ? text : text + "/";
        }
      }
    }
  }

  /** The rest of a string, cut to a little more than a trace shows. */
  private static String string(MapText in) throws IOException {
    StringBuilder text = new StringBuilder();
    while (!in.take('"')) {
      char c = character(in);
      if (text.length() <= TextCursor.LONGEST_RESULT) {
        text.append(c);
      }
    }
    return text.toString();
  }

  private static char character(MapText in) throws IOException {
    if (!in.take('\\')) {
      return in.next();
    }
    char escaped = in.next();
    if (escaped != 'u') {
      int known = "bfnrt".indexOf(escaped);
      return known < 0 ? escaped : "\b\f\n\r\t".charAt(known);
    }
    int code = 0;
    for (int i = 0; i < 4; i++) {
      code = code << 4 | HexFormat.fromHexDigit(in.next());
    }
    return (char) code;
  }

  /** Reads the rest of the string, of which only the first line counts. */
  private void readMappings(MapText in) throws IOException {
    IntList offsets = new IntList();
    int[] fields = new int[5];
    while (!atLineEnd(in)) {
      int count = 0;
      while (!atLineEnd(in) && !in.take(',')) {
        TextCursor.require(count < fields.length);
        fields[count++] += variableLength(in);
      }
      if (count > 0) {
        in.keep(ROW_BYTES);
        offsets.add(fields[0]);
        sourceOfRow.add(count >= 4 ? fields[1] : UNMAPPED);
        lineOfRow.add(fields[2] + 1);
      }
    }
    string(in);
    rows = new long[offsets.size()];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = (long) offsets.get(row) << 32 | row;
    }
    Arrays.sort(rows);
  }

  private static boolean atLineEnd(MapText in) throws IOException {
    return in.peek() == ';' || in.peek() == '"';
  }

  private static int variableLength(MapText in) throws IOException {
    long value = 0;
    for (int shift = 0, digit = 32; digit >= 32; shift += 5) {
      digit = DIGITS.indexOf(character(in));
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
