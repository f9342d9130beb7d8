package dev.cairn.emscripten.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteReader;
import dev.cairn.wasm.WasmModule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A module's {@code dylink.0} section: the room that it needs, and what else it needs. */
public final class Dylink {
  private static final int MEMORY_INFO = 1;
  private static final int NEEDED = 2;
  private static final int IMPORT_INFO = 4;
  private static final int BINDING = 3;
  private static final int WEAK = 1;
  private static final int MOST_ALIGNMENT_BITS = 16;

  public final List<String> needed = new ArrayList<>();

  /** The imports that may stay undefined. */
  final Set<String> weak = new HashSet<>();

  long memoryBytes;
  long alignment = 1;
  long tableSlots;

  private Dylink() {}

  public static boolean isIn(WasmModule module) {
    return !module.customSections("dylink.0").isEmpty();
  }

  /** Null if the module is not built for dynamic linking. */
  public static @Nullable Dylink of(WasmModule module) {
    List<byte[]> sections = module.customSections("dylink.0");
    List<byte[]> earlier = module.customSections("dylink");
    Dylink dylink = new Dylink();
    try {
      if (!sections.isEmpty()) {
        dylink.readSubsections(new ByteReader(sections.get(0)));
      } else if (!earlier.isEmpty()) {
        ByteReader in = new ByteReader(earlier.get(0));
        dylink.readSizes(in);
        dylink.readNeeded(in);
      } else {
        return null;
      }
    } catch (InputException e) {
      String cause = "the dylink section is damaged: " + e.diagnostics().get(0).message();
      throw new InputException(e.kind(), Diagnostic.of(cause).inFile(module.name()));
    }
    return dylink;
  }

  /** As {@link #of}, for a module that is meant as a side module. */
  public static Dylink require(WasmModule module) {
    Dylink dylink = of(module);
    if (dylink == null) {
      String cause = "this is not a side module: it has no dylink.0 section";
      throw new InputException(
          InputException.Kind.UNLINKABLE, Diagnostic.of(cause).inFile(module.name()));
    }
    return dylink;
  }

  /** The first address at or after {@code address} that suits the module's data. */
  long align(long address) {
    return (address + alignment - 1) & -alignment;
  }

  private void readSubsections(ByteReader section) {
    while (!section.atEnd()) {
      int kind = section.u8();
      ByteReader in = new ByteReader(section.bytes(number(section)));
      if (kind == MEMORY_INFO) {
        readSizes(in);
      } else if (kind == NEEDED) {
        readNeeded(in);
      } else if (kind == IMPORT_INFO) {
        readImports(in);
      }
    }
  }

  private void readSizes(ByteReader in) {
    memoryBytes = number(in);
    long bits = number(in);
    if (bits > MOST_ALIGNMENT_BITS) {
      throw in.malformed(0, "an alignment of 2^" + bits + " is more than a page");
    }
    alignment = 1L << bits;
    tableSlots = number(in);
    number(in);
  }

  private void readNeeded(ByteReader in) {
    for (long count = number(in); count > 0; count--) {
      needed.add(name(in));
    }
  }

  private void readImports(ByteReader in) {
    for (long count = number(in); count > 0; count--) {
      name(in);
      String field = name(in);
      if ((number(in) & BINDING) == WEAK) {
        weak.add(field);
      }
    }
  }

  private static String name(ByteReader in) {
    return new String(in.bytes(number(in)), UTF_8);
  }

  private static long number(ByteReader in) {
    long value = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += 7) {
      int next = in.u8();
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80 && value >>> Integer.SIZE == 0) {
        return value;
      }
    }
    throw in.malformed(0, "a number has more than 32 bits");
  }
}
