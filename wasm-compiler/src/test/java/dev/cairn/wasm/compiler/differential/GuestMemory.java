package dev.cairn.wasm.compiler.differential;

/** A memory of a generated module, and the text that depends on its type of address. */
record GuestMemory(int index, Type address, int pages) {
  /** The maximum is higher still, so that an array has spare capacity for a wrong access. */
  private static final int GROWTH = 4;

  String name() {
    return "$m" + index;
  }

  int mostPages() {
    return pages + GROWTH;
  }

  String declaration(Spelling spelling) {
    return "(memory %s (export \"m%d\") %s %d %d%s)"
        .formatted(
            name(),
            index,
            address == Type.I64 ? "i64" : "",
            pages,
            spelling.large() ? 65_536 : mostPages() + GROWTH,
            spelling.shared() ? " shared" : "");
  }

  /** Turns an i32 into an address. */
  String widen() {
    return address == Type.I64 ? " i64.extend_i32_u " : " ";
  }

  /** Turns an address into an i32. */
  String narrow() {
    return address == Type.I64 ? " i32.wrap_i64 " : " ";
  }

  /** Pushes the size in bytes, as an i32. */
  String end() {
    return "memory.size " + name() + narrow() + "i32.const 16 i32.shl";
  }

  /** Takes an i32 of 0 or 1, and gives an i32. It fails at the same size in every spelling. */
  String grow() {
    return "i32.const 65536 memory.size %s%si32.const %d i32.lt_u select%smemory.grow %1$s%2$s"
        .formatted(name(), narrow(), mostPages(), widen());
  }

  /** An access, with its memory and offset. */
  String access(String instruction, long offset) {
    return instruction + " " + name() + " offset=" + Long.toUnsignedString(offset);
  }
}
