package dev.cairn.emscripten;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.text.Printable;
import dev.cairn.emscripten.glue.Snippets;
import dev.cairn.emscripten.host.Abort;
import dev.cairn.emscripten.host.Family;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.emscripten.host.Variadic;
import dev.cairn.wasm.Trap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** The imports behind {@code EM_ASM}, which pass the address of the code, and its arguments. */
final class InlineScripts implements Family {
  static final String PREFIX = "emscripten_asm_const_";
  static final String FORMS =
      """
      emscripten_asm_const_int iiii
      emscripten_asm_const_ptr iiii
      emscripten_asm_const_double diii
      emscripten_asm_const_int_sync_on_main_thread iiii
      emscripten_asm_const_ptr_sync_on_main_thread iiii
      emscripten_asm_const_double_sync_on_main_thread diii
      emscripten_asm_const_async_on_main_thread viii
      """;

  private static final int MOST_ARGUMENTS = 256;
  private static final int LONGEST_CODE = 1 << 16;

  private final Guest guest;
  private final Map<Long, String> codes;
  private final Map<String, EmAsm> bodies;

  /**
   * @param codes what the glue has at each address
   * @param bodies by the {@linkplain Snippets#spelling spelling} of their code
   */
  InlineScripts(Guest guest, Map<Long, String> codes, Map<String, EmAsm> bodies) {
    this.guest = guest;
    this.codes = codes;
    this.bodies = bodies;
  }

  static List<Diagnostic> missing(Map<Long, String> codes, Map<String, EmAsm> bodies) {
    List<Diagnostic> faults = new ArrayList<>();
    for (String code : new LinkedHashSet<>(codes.values())) {
      if (!code.isEmpty() && !bodies.containsKey(code)) {
        faults.add(Diagnostic.of("missing " + describe(code)));
      }
    }
    return faults;
  }

  private static String describe(String code) {
    return "EM_ASM: " + Printable.line(code);
  }

  @Override
  public long call(String name, long[] a) {
    String code = codes.get(a[0]);
    if (code == null) {
      code = codeInMemory(a[0]);
    }
    EmAsm body = bodies.get(code);
    if (body == null && !code.isEmpty()) {
      throw new Trap(Trap.Kind.MISSING_IMPORT, describe(code));
    }
    Number result = body == null ? null : body.run(guest.caller(), arguments(a[1], a[2]));
    if (result == null) {
      return 0;
    }
    return name.contains("double")
        ? Double.doubleToRawLongBits(result.doubleValue())
        : result.longValue();
  }

  /** A side module keeps its code there. So do most builds that were not optimised. */
  private String codeInMemory(long address) {
    int length = guest.stringLength(address, LONGEST_CODE);
    if (length == 0) {
      throw new Trap(
          Trap.Kind.MISSING_IMPORT, "EM_ASM: the code at " + address + " is only in the glue");
    }
    guest.charge(64L * length);
    return Snippets.spelling(guest.memory().readString(address, length));
  }

  private List<Number> arguments(long letters, long values) {
    Variadic in = new Variadic(guest, values);
    List<Number> arguments = new ArrayList<>();
    for (int i = 0, count = guest.stringLength(letters, MOST_ARGUMENTS); i < count; i++) {
      switch (guest.memory().readByte(letters + i)) {
        case 'i' -> arguments.add(in.nextInt());
        case 'p' -> arguments.add(Integer.toUnsignedLong(in.nextInt()));
        case 'j' -> arguments.add(in.nextLong());
        case 'f', 'd' -> arguments.add(Double.longBitsToDouble(in.nextLong()));
        default -> throw new Abort("argument " + i + " of an EM_ASM has no known type");
      }
    }
    return arguments;
  }
}
