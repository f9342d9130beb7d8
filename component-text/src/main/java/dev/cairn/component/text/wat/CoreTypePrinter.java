package dev.cairn.component.text.wat;

import dev.cairn.component.format.Codes;
import dev.cairn.component.format.ComponentInput;
import dev.cairn.component.types.Sort;
import dev.cairn.core.text.Printable;
import dev.cairn.wasm.format.ValType;
import java.io.IOException;
import java.util.StringJoiner;

/** Prints the core types of a valid component. */
final class CoreTypePrinter {
  private final ComponentInput in;
  private final Listing out;

  CoreTypePrinter(ComponentInput in, Listing out) {
    this.in = in;
    this.out = out;
  }

  /** Prints a definition. {@code prefix} is "core ", unless it is within a module type. */
  void definition(String prefix) throws IOException {
    if (in.peek() == CoreTypeCodes.REC) {
      in.u8();
      out.open("(" + prefix + "rec");
      for (int left = in.u32(); left > 0; left--) {
        out.line("(type" + out.index(Sort.CORE_TYPE) + " " + subtype() + ")");
      }
      out.close(")");
      return;
    }
    String heading = "(" + prefix + "type" + out.index(Sort.CORE_TYPE) + " ";
    if (in.peek() == Codes.MODULE_TYPE) {
      in.u8();
      out.openScope(heading + "(module");
      for (int left = in.u32(); left > 0; left--) {
        declaration();
      }
      out.closeScope("))");
      return;
    }
    in.skip(in.peek() == 0 ? 1 : 0);
    out.line(heading + subtype() + ")");
  }

  private void declaration() throws IOException {
    switch (in.u8()) {
      case Codes.MODULE_IMPORT ->
          out.line("(import " + name() + " " + name() + " " + extern() + ")");
      case Codes.MODULE_EXPORT -> out.line("(export " + name() + " " + extern() + ")");
      case Codes.MODULE_CORE_TYPE -> definition("");
      default -> {
        in.skip(2);
        out.line(
            "(alias outer "
                + in.u32()
                + " "
                + in.u32()
                + " (type"
                + out.index(Sort.CORE_TYPE)
                + "))");
      }
    }
  }

  private String name() {
    return Printable.quoted(in.name());
  }

  private String extern() {
    Sort sort = in.coreSort();
    in.skip(sort == Sort.CORE_TAG ? 1 : 0);
    String element = sort == Sort.CORE_TABLE ? " " + value() : "";
    String type =
        switch (sort) {
          case CORE_TABLE, CORE_MEMORY -> limits() + element;
          case CORE_GLOBAL -> mutable();
          default -> "(type " + in.u32() + ")";
        };
    return "(" + sort.keyword() + " " + type + ")";
  }

  private String limits() {
    int flags = in.u8();
    return ((flags & CoreTypeCodes.IS_64) != 0 ? "i64 " : "")
        + unsigned()
        + ((flags & CoreTypeCodes.HAS_MAX) != 0 ? " " + unsigned() : "")
        + ((flags & CoreTypeCodes.SHARED) != 0 ? " shared" : "");
  }

  private String unsigned() {
    long value = 0;
    for (int shift = 0, last = 0x80; last >= 0x80; shift += 7) {
      last = in.u8();
      value |= (long) (last & 0x7f) << shift;
    }
    return Long.toUnsignedString(value);
  }

  private String subtype() {
    int code = in.u8();
    return switch (code) {
      case CoreTypeCodes.FUNC -> "(func" + list("param") + list("result") + ")";
      case CoreTypeCodes.STRUCT -> "(struct" + list("field") + ")";
      case CoreTypeCodes.ARRAY -> "(array " + mutable() + ")";
      default ->
          (code == CoreTypeCodes.SUB ? "(sub " : "(sub final ")
              + (in.u32() > 0 ? in.u32() + " " : "")
              + subtype()
              + ")";
    };
  }

  private String list(String keyword) {
    StringJoiner text = new StringJoiner(" ", " (" + keyword + " ", ")").setEmptyValue("");
    for (int left = in.u32(); left > 0; left--) {
      text.add(keyword.equals("field") ? mutable() : value());
    }
    return text.toString();
  }

  private String mutable() {
    String type = value();
    return in.present() ? "(mut " + type + ")" : type;
  }

  private String value() {
    int code = in.u8();
    if (code != ValType.REF_CODE && code != ValType.NULLABLE_REF_CODE) {
      return CoreTypeCodes.word(CoreTypeCodes.WORDS, code);
    }
    String heap =
        in.atCode() ? CoreTypeCodes.word(CoreTypeCodes.HEAPS, in.u8()) : Integer.toString(in.s32());
    return (code == ValType.REF_CODE ? "(ref " : "(ref null ") + heap + ")";
  }
}
