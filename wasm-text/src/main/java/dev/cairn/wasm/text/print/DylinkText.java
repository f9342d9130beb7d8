package dev.cairn.wasm.text.print;

import dev.cairn.core.InputException;
import dev.cairn.core.text.Printable;
import dev.cairn.wasm.format.BinaryReader;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.text.syntax.DylinkAnnotation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code dylink.0} section as the fields of its annotation. */
final class DylinkText {
  private DylinkText() {}

  /** Null if the annotation cannot say all that the section does. */
  static @Nullable List<String> fields(byte[] bytes, Section section) {
    List<String> fields = new ArrayList<>();
    BinaryReader all = new BinaryReader(bytes, section.start(), section.end());
    try {
      for (int previous = 0; !all.atEnd(); ) {
        int id = all.u8();
        int start = all.skip(Integer.toUnsignedLong(all.u32()));
        BinaryReader in = new BinaryReader(bytes, start, all.position());
        if (id < 1 || id > DylinkAnnotation.FIELDS.size() || id == previous) {
          return null;
        }
        int before = fields.size();
        read(DylinkAnnotation.FIELDS.get(id - 1), in, fields);
        if (!in.atEnd() || fields.size() == before) {
          return null;
        }
        previous = id;
      }
    } catch (InputException damaged) {
      return null;
    }
    return fields;
  }

  private static void read(String field, BinaryReader in, List<String> fields) {
    if (field.equals("mem-info")) {
      fields.add("(mem-info (memory " + pair(in) + ") (table " + pair(in) + "))");
    } else if (field.endsWith("-info")) {
      for (int count = in.vectorLength("symbols"); count > 0; count--) {
        String module = field.equals("import-info") ? name(in) : "";
        fields.add("(" + field + module + name(in) + flags(in.u32()) + ")");
      }
    } else {
      StringBuilder names = new StringBuilder();
      for (int count = in.vectorLength("names"); count > 0; count--) {
        names.append(name(in));
      }
      fields.add("(" + field + names + ")");
    }
  }

  private static String pair(BinaryReader in) {
    return Integer.toUnsignedString(in.u32()) + " " + Integer.toUnsignedString(in.u32());
  }

  private static String name(BinaryReader in) {
    return " " + Printable.quoted(in.name());
  }

  private static String flags(int bits) {
    StringBuilder text = new StringBuilder();
    int unnamed = bits;
    for (int bit = 0; bit < DylinkAnnotation.FLAGS.size(); bit++) {
      if ((bits >>> bit & 1) != 0 && !DylinkAnnotation.FLAGS.get(bit).isEmpty()) {
        text.append(' ').append(DylinkAnnotation.FLAGS.get(bit));
        unnamed &= ~(1 << bit);
      }
    }
    return text + (unnamed == 0 ? "" : " 0x" + Integer.toHexString(unnamed));
  }
}
