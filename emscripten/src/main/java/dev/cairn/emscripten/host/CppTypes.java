package dev.cairn.emscripten.host;

import dev.cairn.wasm.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Describes a thrown C++ object by its {@code type_info} (Itanium C++ ABI, 2.9.5). */
final class CppTypes {
  private static final Map<String, String> BUILT_IN =
      Map.of("i", "int", "j", "unsigned", "l", "long", "d", "double", "PKc", "const char*");
  private static final int NAME = 4;
  private static final int SINGLE_BASE = 8;
  private static final int WHAT_IN_VTABLE = 8;
  private static final int MOST_BASES = 16;

  private final Guest guest;

  CppTypes(Guest guest) {
    this.guest = guest;
  }

  String describe(long thrown, long type) {
    String name = nameOf(type);
    String detail = "";
    if (name.equals("PKc")) {
      detail = ": " + guest.text(guest.readPointer(thrown));
    } else if (isStandard(type) && guest.build.table() != null) {
      long what = guest.readPointer(guest.readPointer(thrown) + WHAT_IN_VTABLE);
      detail = ": " + guest.text(guest.callPointer(what, thrown) & 0xffffffffL);
    }
    return "C++ exception of type " + readable(name) + detail;
  }

  /** Whether single inheritance leads to {@code std::exception}. A root's base is any word. */
  private boolean isStandard(long type) {
    for (int i = 0; i < MOST_BASES && !nameOf(type).isEmpty(); i++) {
      if (nameOf(type).equals("St9exception")) {
        return true;
      }
      type = guest.readPointer(type + SINGLE_BASE);
    }
    return false;
  }

  private String nameOf(long type) {
    Memory memory = guest.memory();
    return memory.contains(type, SINGLE_BASE + 4)
            && memory.contains(guest.readPointer(type + NAME), 1)
        ? guest.text(guest.readPointer(type + NAME))
        : "";
  }

  /** Demangles a plain or nested class name, and leaves anything else as it is. */
  private static String readable(String mangled) {
    boolean nested = mangled.startsWith("N") && mangled.endsWith("E");
    String rest = nested ? mangled.substring(1, mangled.length() - 1) : mangled;
    List<String> parts = new ArrayList<>();
    if (rest.startsWith("St")) {
      parts.add("std");
      rest = rest.substring(2);
    }
    while (!rest.isEmpty()) {
      int digits = 0;
      int length = 0;
      while (digits < Math.min(4, rest.length()) && Character.isDigit(rest.charAt(digits))) {
        length = 10 * length + Character.digit(rest.charAt(digits++), 10);
      }
      if (length == 0 || digits + length > rest.length()) {
        return BUILT_IN.getOrDefault(mangled, mangled);
      }
      parts.add(rest.substring(digits, digits + length));
      rest = rest.substring(digits + length);
    }
    return String.join("::", parts);
  }
}
