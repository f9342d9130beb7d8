package dev.cairn.wasm.symbols;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.DecodedModule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The functions of {@code .debug_info}, and the calls that were inlined into them. */
final class DwarfScopes {
  private static final int INLINED_CALL = 0x1D;
  private static final int FUNCTION = 0x2E;
  private static final int LONGEST_CHAIN = 8;
  private static final int DEEPEST_INLINING = 100;

  /** No deadline covers the making of a trace. This is some 80 attributes for each entry read. */
  private static final int WORK_OF_A_SEARCH = 1 << 16;

  /** A function's name, if it is known, and where it was called if it was inlined. */
  record Scope(@Nullable String name, @Nullable Place call) {}

  private final DwarfUnit.Sections sections;
  private final DwarfLines lines;
  private final TreeMap<Long, DwarfUnit> units = new TreeMap<>();

  /**
   * By the address of each function: its own range and then those of its inlined calls, outer
   * before inner. Each is a start, an end and the position of its entry.
   */
  private final TreeMap<Integer, IntList> functions = new TreeMap<>();

  DwarfScopes(DecodedModule module, DwarfLines lines) {
    this.lines = lines;
    sections = new DwarfUnit.Sections(module);
    try {
      for (DwarfReader in = sections.info.ahead(0); !in.atEnd(); ) {
        long start = in.position();
        DwarfUnit unit = new DwarfUnit(sections, in);
        units.put(start, unit);
        index(unit);
      }
    } catch (InputException damaged) {
      // The units before it still serve.
    }
  }

  private void index(DwarfUnit unit) {
    IntList function = null;
    for (DwarfReader in = unit.entries(); !in.atEnd(); ) {
      int position = in.position();
      long tag = unit.readEntry(in);
      if (tag != FUNCTION && tag != INLINED_CALL) {
        continue;
      }
      IntList ranges = unit.ranges();
      if (tag == FUNCTION && !ranges.isEmpty()) {
        function = new IntList();
        functions.put(ranges.get(0), function);
      }
      // The calls in a function that the linker dropped have addresses that mean nothing.
      if (tag == FUNCTION && ranges.isEmpty() && unit.hasCode()) {
        function = null;
      }
      for (int i = 0; function != null && i < ranges.size(); i += 2) {
        function.add(ranges.get(i));
        function.add(ranges.get(i + 1));
        function.add(position);
      }
    }
  }

  /** What holds an address, outermost first. */
  List<Scope> find(int address) {
    sections.workLeft = WORK_OF_A_SEARCH;
    List<Scope> scopes = new ArrayList<>();
    Map.Entry<Integer, IntList> function = functions.floorEntry(address);
    IntList ranges = function == null ? new IntList() : function.getValue();
    try {
      for (int i = 0; i < ranges.size() && scopes.size() < DEEPEST_INLINING; i += 3) {
        if (ranges.get(i) <= address && address < ranges.get(i + 1)) {
          scopes.add(scope(ranges.get(i + 2)));
        }
      }
      return scopes;
    } catch (InputException damaged) {
      return List.of();
    }
  }

  private Scope scope(int position) {
    DwarfUnit unit = seek(position);
    Place call =
        unit.has(DwarfUnit.CALL_FILE)
            ? lines.place(
                unit.lineTable,
                (int) unit.value(DwarfUnit.CALL_FILE),
                (int) unit.value(DwarfUnit.CALL_LINE))
            : null;
    String name = null;
    for (int hops = 0; hops < LONGEST_CHAIN; hops++) {
      String symbol = unit.string(DwarfUnit.LINKAGE_NAME);
      if (symbol != null) {
        return new Scope(Demangler.demangle(symbol), call);
      }
      name = name != null ? name : unit.string(DwarfUnit.NAME);
      int link = unit.has(DwarfUnit.ORIGIN) ? DwarfUnit.ORIGIN : DwarfUnit.SPECIFICATION;
      if (!unit.has(link)) {
        break;
      }
      unit = seek(unit.reference(link));
    }
    return new Scope(name, call);
  }

  private DwarfUnit seek(long position) {
    Map.Entry<Long, DwarfUnit> entry = units.floorEntry(position);
    if (entry == null) {
      throw sections.info.malformed(0, "a reference leads to no unit");
    }
    entry.getValue().seek(position);
    return entry.getValue();
  }
}
