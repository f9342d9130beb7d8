package dev.cairn.wasm.symbols;

import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.DecodedModule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One unit of {@code .debug_info}, and a cursor over its entries (DWARF 5, 7.5). */
final class DwarfUnit {
  static final int NAME = 0x03;
  static final int LINE_TABLE = 0x10;
  static final int ORIGIN = 0x31;
  static final int SPECIFICATION = 0x47;
  static final int CALL_FILE = 0x58;
  static final int CALL_LINE = 0x59;
  static final int LINKAGE_NAME = 0x6E;

  private static final int LOW = 0x11;
  private static final int HIGH = 0x12;
  private static final int RANGES = 0x55;
  private static final int STRING_BASE = 0x72;
  private static final int ADDRESS_BASE = 0x73;
  private static final int RANGE_BASE = 0x74;
  private static final int ATTRIBUTES = 0x75;

  /** What the units of a module share. */
  static final class Sections {
    final DwarfReader info;
    private final DwarfReader abbreviations;
    private final DwarfReader addresses;
    private final DwarfReader ranges;
    private final DwarfReader rangeLists;
    private final DwarfReader.Strings strings;
    private final Map<Long, Map<Long, long[]>> tables = new HashMap<>();

    /** The last entry's attributes by their codes. A form of 0 means that it lacks one. */
    private final int[] forms = new int[ATTRIBUTES];

    private final long[] values = new long[ATTRIBUTES];

    /** Entries can share what they refer to, so only a budget keeps the work linear. */
    long workLeft;

    Sections(DecodedModule module) {
      info = DwarfReader.of(module, ".debug_info");
      abbreviations = DwarfReader.of(module, ".debug_abbrev");
      addresses = DwarfReader.of(module, ".debug_addr");
      ranges = DwarfReader.of(module, ".debug_ranges");
      rangeLists = DwarfReader.of(module, ".debug_rnglists");
      strings = new DwarfReader.Strings(module);
      workLeft = 2L * module.bytes().length;
    }

    private void work(int units) {
      workLeft -= units;
      if (workLeft < 0) {
        throw info.malformed(0, "the entries refer to each other too much");
      }
    }
  }

  private final Sections sections;
  private final int start;
  private final DwarfReader content;

  /** By code: a tag, and then the name, the form and the constant of each attribute. */
  private final Map<Long, long[]> abbreviations;

  private final long stringBase;
  private final long addressBase;
  private final long rangeBase;
  private final long baseAddress;
  final long lineTable;

  /** Reads the header and the first entry of the unit at the position of {@code in}. */
  DwarfUnit(Sections sections, DwarfReader in) {
    this.sections = sections;
    start = in.position();
    content = in.unit();
    int kind = content.version >= 5 ? content.u8() : 1;
    long table = content.version >= 5 ? 0 : content.offset();
    content.addressSize = content.u8();
    table = content.version >= 5 ? content.offset() : table;
    content.skip(kind == 2 || kind == 6 ? 8 + content.offsetSize : kind == 4 || kind == 5 ? 8 : 0);
    if (content.addressSize != 4 && content.addressSize != 8) {
      throw in.malformed(start, "an address has an unknown size");
    }
    abbreviations = abbreviations(sections, table);
    readEntry(content);
    stringBase = value(STRING_BASE);
    addressBase = value(ADDRESS_BASE);
    rangeBase = value(RANGE_BASE);
    lineTable = value(LINE_TABLE);
    baseAddress = address(LOW);
  }

  private static Map<Long, long[]> abbreviations(Sections sections, long offset) {
    Map<Long, long[]> table = sections.tables.get(offset);
    if (table == null) {
      table = new HashMap<>();
      sections.tables.put(offset, table);
      DwarfReader in = sections.abbreviations.ahead(offset);
      for (long code = in.unsigned(); code != 0; code = in.unsigned()) {
        long[] layout = {in.unsigned()};
        in.u8();
        for (long name = in.unsigned(), form = in.unsigned();
            form != 0;
            name = in.unsigned(), form = in.unsigned()) {
          int at = layout.length;
          sections.work(1 + at / 64);
          layout = Arrays.copyOf(layout, at + 3);
          layout[at] = name;
          layout[at + 1] = form;
          layout[at + 2] = form == DwarfReader.FORM_IMPLICIT_CONSTANT ? in.signed() : 0;
        }
        sections.work(1);
        table.put(code, layout);
      }
    }
    return table;
  }

  /** A reader of the entries after the first. */
  DwarfReader entries() {
    return content.ahead(0);
  }

  /** Makes the entry at a position of the module the current one. */
  void seek(long position) {
    readEntry(content.ahead(position - content.position()));
  }

  /** Makes the next entry the current one, and returns its tag, or 0 at the end of a list. */
  long readEntry(DwarfReader in) {
    Arrays.fill(sections.forms, 0);
    long code = in.unsigned();
    if (code == 0) {
      return 0;
    }
    long[] layout = abbreviations.get(code);
    if (layout == null) {
      throw in.malformed(in.position(), "an entry has an unknown code");
    }
    sections.work(layout.length / 3);
    int first = in.position();
    for (int i = 1; i < layout.length; i += 3) {
      int form = (int) layout[i + 1];
      long value = form == DwarfReader.FORM_IMPLICIT_CONSTANT ? layout[i + 2] : in.value(form);
      if (layout[i] > 0 && layout[i] < ATTRIBUTES) {
        sections.forms[(int) layout[i]] = form;
        sections.values[(int) layout[i]] = value;
      }
    }
    // A string in place is read to its end.
    sections.work((in.position() - first) / 64);
    return layout[0];
  }

  boolean has(int attribute) {
    return sections.forms[attribute] != 0;
  }

  long value(int attribute) {
    return has(attribute) ? sections.values[attribute] : 0;
  }

  @Nullable String string(int attribute) {
    return has(attribute)
        ? content.string(
            sections.strings.position(
                sections.forms[attribute], value(attribute), content.offsetSize, stringBase))
        : null;
  }

  /** The position in the module of the entry that an attribute refers to. */
  long reference(int attribute) {
    boolean isGlobal = sections.forms[attribute] == DwarfReader.FORM_REF_ADDRESS;
    return (isGlobal ? sections.info.position() : start) + value(attribute);
  }

  private long address(int attribute) {
    return DwarfReader.isAddressIndex(sections.forms[attribute])
        ? indexedAddress(value(attribute))
        : value(attribute);
  }

  private long indexedAddress(long index) {
    int size = content.addressSize;
    return sections.addresses.ahead(addressBase + index * size).sized(size);
  }

  /** Whether the current entry is more than a declaration. */
  boolean hasCode() {
    return has(LOW) || has(RANGES);
  }

  /** The code of the current entry, as the start and the end of each range. */
  IntList ranges() {
    IntList ranges = new IntList();
    if (has(RANGES) && content.version >= 5) {
      readRangeList(ranges);
    } else if (has(RANGES)) {
      readRanges(ranges);
    } else if (has(LOW)) {
      int form = sections.forms[HIGH];
      boolean isAddress = form == DwarfReader.FORM_ADDRESS || DwarfReader.isAddressIndex(form);
      add(ranges, address(LOW), address(HIGH) + (isAddress ? 0 : address(LOW)));
    }
    return ranges;
  }

  private void readRanges(IntList ranges) {
    DwarfReader in = sections.ranges.ahead(value(RANGES));
    int size = content.addressSize;
    long base = baseAddress;
    for (long low = in.sized(size), high = in.sized(size);
        low != 0 || high != 0;
        low = in.sized(size), high = in.sized(size)) {
      sections.work(8);
      if (low == (size == 4 ? 0xFFFF_FFFFL : -1)) {
        base = high;
      } else {
        add(ranges, base + low, base + high);
      }
    }
  }

  private void readRangeList(IntList ranges) {
    long offset = value(RANGES);
    if (sections.forms[RANGES] == DwarfReader.FORM_RANGE_LIST_INDEX) {
      int size = content.offsetSize;
      offset = rangeBase + sections.rangeLists.ahead(rangeBase + offset * size).sized(size);
    }
    DwarfReader in = sections.rangeLists.ahead(offset);
    in.addressSize = content.addressSize;
    long base = baseAddress;
    for (int kind = in.u8(); kind != 0; kind = in.u8()) {
      sections.work(3);
      switch (kind) {
        case 1 -> base = indexedAddress(in.unsigned());
        case 2 -> add(ranges, indexedAddress(in.unsigned()), indexedAddress(in.unsigned()));
        case 3, 7 -> {
          long low = kind == 3 ? indexedAddress(in.unsigned()) : in.address();
          add(ranges, low, low + in.unsigned());
        }
        case 4 -> add(ranges, base + in.unsigned(), base + in.unsigned());
        case 5 -> base = in.address();
        case 6 -> add(ranges, in.address(), in.address());
        default -> throw in.malformed(in.position(), "a range has an unknown kind");
      }
    }
  }

  private static void add(IntList ranges, long low, long high) {
    if (low > 0 && low < high && high <= Integer.MAX_VALUE) {
      ranges.add((int) low);
      ranges.add((int) high);
    }
  }
}
