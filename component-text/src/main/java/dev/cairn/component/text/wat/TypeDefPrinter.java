package dev.cairn.component.text.wat;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.format.Codes;
import dev.cairn.component.format.ComponentInput;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.Sort;
import dev.cairn.core.text.Printable;
import java.io.IOException;

/** Prints the types, aliases and imports of a valid component. */
final class TypeDefPrinter {
  private final ComponentInput in;
  private final Listing out;

  TypeDefPrinter(ComponentInput in, Listing out) {
    this.in = in;
    this.out = out;
  }

  void type() throws IOException {
    String heading = "(type" + out.index(Sort.TYPE) + " ";
    int code = in.u8();
    switch (code) {
      case Codes.RESOURCE_TYPE -> {
        in.u8();
        String destructor = in.present() ? " (dtor (core func " + in.u32() + "))" : "";
        out.line(heading + "(resource (rep i32)" + destructor + "))");
      }
      case Codes.FUNC_TYPE -> {
        String params = fields("param");
        boolean returns = in.u8() == 0;
        in.skip(returns ? 0 : 1);
        out.line(heading + "(func" + params + (returns ? " (result " + value() + ")" : "") + "))");
      }
      case Codes.COMPONENT_TYPE, Codes.INSTANCE_TYPE -> {
        out.openScope(heading + (code == Codes.COMPONENT_TYPE ? "(component" : "(instance"));
        for (int left = in.u32(); left > 0; left--) {
          declaration();
        }
        out.closeScope("))");
      }
      default -> out.line(heading + data(requireNonNull(DataKind.ofCode(code))) + ")");
    }
  }

  private void declaration() throws IOException {
    switch (in.u8()) {
      case Codes.DECLARE_CORE_TYPE -> new CoreTypePrinter(in, out).definition("core ");
      case Codes.DECLARE_TYPE -> type();
      case Codes.DECLARE_ALIAS -> alias();
      case Codes.DECLARE_IMPORT -> importOrExport("import");
      default -> importOrExport("export");
    }
  }

  void importOrExport(String keyword) throws IOException {
    out.line(
        "(" + keyword + " " + Printable.quoted(in.externName()) + " " + externType(true) + ")");
  }

  String externType(boolean takesIndex) {
    Sort sort = in.sort();
    String heading = "(" + sort + (takesIndex ? out.index(sort) : "");
    if (sort != Sort.TYPE) {
      return heading + " (type " + in.u32() + "))";
    }
    return heading + (in.u8() == 1 ? " (sub resource))" : " (eq " + in.u32() + "))");
  }

  void alias() throws IOException {
    Sort sort = in.sort();
    String target =
        switch (in.u8()) {
          case Codes.ALIAS_OUTER -> "outer " + in.u32() + " " + in.u32();
          case Codes.ALIAS_EXPORT -> "export " + in.u32() + " " + Printable.quoted(in.name());
          default -> "core export " + in.u32() + " " + Printable.quoted(in.name());
        };
    out.line("(alias " + target + " (" + sort + out.index(sort) + "))");
  }

  private String data(DataKind kind) {
    if (kind.isPrimitive()) {
      return kind.toString();
    }
    String members =
        switch (kind) {
          case RECORD -> fields("field");
          case VARIANT -> fields("case");
          case LIST, OPTION -> " " + value();
          case OWN, BORROW -> " " + in.u32();
          case RESULT -> optional() + (in.present() ? " (error " + value() + ")" : "");
          default -> {
            StringBuilder text = new StringBuilder();
            for (int left = in.u32(); left > 0; left--) {
              text.append(' ')
                  .append(kind == DataKind.TUPLE ? value() : Printable.quoted(in.name()));
            }
            yield text.toString();
          }
        };
    return "(" + kind + members + ")";
  }

  private String fields(String keyword) {
    boolean isCase = keyword.equals("case");
    StringBuilder text = new StringBuilder();
    for (int left = in.u32(); left > 0; left--) {
      text.append(" (").append(keyword).append(' ').append(Printable.quoted(in.name()));
      text.append(isCase ? optional() : " " + value()).append(')');
      in.skip(isCase ? 1 : 0);
    }
    return text.toString();
  }

  private String optional() {
    return in.present() ? " " + value() : "";
  }

  private String value() {
    return in.atCode() ? String.valueOf(DataKind.ofCode(in.u8())) : Integer.toString(in.s32());
  }
}
