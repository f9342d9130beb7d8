package dev.cairn.component.text.wat;

import dev.cairn.component.format.Codes;
import dev.cairn.component.format.ComponentInput;
import dev.cairn.component.format.ComponentReader;
import dev.cairn.component.format.ComponentSection;
import dev.cairn.component.types.Sort;
import dev.cairn.core.text.Printable;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Prints a valid component, one definition a line, with indices rather than names. */
public final class ComponentPrinter {
  private static final int BYTES_PER_LINE = 48;

  private final Listing out;

  private ComponentPrinter(Appendable out) {
    this.out = new Listing(out);
  }

  /** Writes nothing unless the component is valid. */
  public static void print(byte[] component, Appendable out) throws IOException {
    ComponentReader.read(component);
    new ComponentPrinter(out).component(new ComponentInput(component, 0, component.length), "");
  }

  private void component(ComponentInput in, String index) throws IOException {
    in.preamble();
    out.openScope("(component" + index);
    while (!in.atEnd()) {
      ComponentSection section = in.sectionId();
      ComponentInput content = in.sized();
      for (int left = section.isVector() ? content.u32() : 1; left > 0; left--) {
        definition(section, content);
      }
    }
    out.closeScope(")");
  }

  private void definition(ComponentSection section, ComponentInput in) throws IOException {
    TypeDefPrinter types = new TypeDefPrinter(in, out);
    switch (section) {
      case CUSTOM -> custom(in);
      case CORE_MODULE -> module(in.bytes(in.remaining()));
      case CORE_INSTANCE -> instance(in, Sort.CORE_INSTANCE);
      case CORE_TYPE -> new CoreTypePrinter(in, out).definition("core ");
      case COMPONENT -> component(in, out.index(Sort.COMPONENT));
      case INSTANCE -> instance(in, Sort.INSTANCE);
      case ALIAS -> types.alias();
      case TYPE -> types.type();
      case CANON -> canon(in);
      case IMPORT -> types.importOrExport("import");
      case EXPORT -> {
        String name = Printable.quoted(in.externName());
        Sort sort = in.sort();
        String item = " (" + sort + " " + in.u32() + ")";
        String type = in.present() ? " " + types.externType(false) : "";
        out.line("(export" + out.index(sort) + " " + name + item + type + ")");
      }
      default -> throw new IllegalStateException("no valid component has a " + section);
    }
  }

  private void custom(ComponentInput in) throws IOException {
    out.open("(@custom " + Printable.quoted(in.name()));
    while (!in.atEnd()) {
      StringBuilder line = new StringBuilder("\"");
      for (byte b : in.bytes(Math.min(in.remaining(), BYTES_PER_LINE))) {
        if (b >= ' ' && b <= '~' && b != '"' && b != '\\') {
          line.append((char) b);
        } else {
          line.append('\\').append(HexFormat.of().toHexDigits(b));
        }
      }
      out.line(line + "\"");
    }
    out.close(")");
  }

  private void module(byte[] bytes) throws IOException {
    // Two modules may have one name, so it cannot be an identifier here.
    String name = DecodedModule.decode(bytes).names().module();
    String annotation = name == null ? "" : " (@name " + Printable.quoted(name) + ")";
    out.line("(core module" + out.index(Sort.CORE_MODULE) + annotation);
    Wat.disassemble(bytes, new WithoutFirstLine(out));
  }

  private void instance(ComponentInput in, Sort sort) throws IOException {
    String heading = "(" + sort + out.index(sort);
    boolean instantiates = in.u8() == 0;
    out.open(instantiates ? heading + " (instantiate " + in.u32() : heading);
    for (int left = in.u32(); left > 0; left--) {
      String name = Printable.quoted(instantiates || sort.isCore() ? in.name() : in.externName());
      String item = sort.isCore() ? in.coreSort().keyword() : in.sort().toString();
      out.line((instantiates ? "(with " : "(export ") + name + " (" + item + " " + in.u32() + "))");
    }
    out.close(instantiates ? "))" : ")");
  }

  private void canon(ComponentInput in) throws IOException {
    int code = in.u8();
    StringBuilder body = new StringBuilder(" (canon ").append(Codes.CANON.get(code));
    if (code > Codes.LOWER) {
      body.append(' ').append(in.u32());
    } else {
      in.u8();
      body.append(code == Codes.LIFT ? " (core func " : " (func ").append(in.u32()).append(')');
      for (int left = in.u32(); left > 0; left--) {
        int option = in.u8();
        String word = Codes.OPTIONS.get(option);
        String sort = option == Codes.OPTION_MEMORY ? " (core memory " : " (core func ";
        body.append(' ')
            .append(option < Codes.OPTION_MEMORY ? word : "(" + word + sort + in.u32() + "))");
      }
    }
    Sort sort = code == Codes.LIFT ? Sort.FUNC : Sort.CORE_FUNC;
    String type = code == Codes.LIFT ? " (type " + in.u32() + ")" : "";
    out.line("(" + sort + out.index(sort) + type + body + "))");
  }

  /** Drops a module's own heading. */
  private static final class WithoutFirstLine implements Appendable {
    private final Appendable out;
    private boolean dropped;

    WithoutFirstLine(Appendable out) {
      this.out = out;
    }

    @Override
    public Appendable append(@Nullable CharSequence text) throws IOException {
      String whole = String.valueOf(text);
      int start = dropped ? 0 : whole.indexOf('\n') + 1;
      dropped |= start > 0;
      out.append(dropped ? whole.substring(start) : "");
      return this;
    }

    @Override
    public Appendable append(@Nullable CharSequence text, int start, int end) throws IOException {
      return append(String.valueOf(text).substring(start, end));
    }

    @Override
    public Appendable append(char c) throws IOException {
      return append(String.valueOf(c));
    }
  }
}
