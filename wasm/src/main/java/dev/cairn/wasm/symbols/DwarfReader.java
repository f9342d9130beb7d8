package dev.cairn.wasm.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.internal.ByteReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Section;

/**
 * Reads the encodings of DWARF 2 to 5 in a module's custom sections. Positions are those of the
 * module. Damage is an {@link dev.cairn.core.InputException}.
 */
final class DwarfReader extends ByteReader {
  static final int FORM_ADDRESS = 0x01;
  static final int FORM_REF_ADDRESS = 0x10;
  static final int FORM_IMPLICIT_CONSTANT = 0x21;
  static final int FORM_RANGE_LIST_INDEX = 0x23;

  private static final int FORM_STRING = 0x08;
  private static final int LONGEST_STRING = TextCursor.LONGEST_RESULT;

  // Of the unit that is being read.
  int version;
  int offsetSize = 4;
  int addressSize = 4;

  DwarfReader(byte[] data, int start, int end) {
    super(data, start, end);
  }

  /** A reader of a whole section, which is empty if the module lacks it. */
  static DwarfReader of(DecodedModule module, String name) {
    Section section = module.customSection(name);
    return section == null
        ? new DwarfReader(module.bytes(), 0, 0)
        : new DwarfReader(module.bytes(), section.start(), section.end());
  }

  /** Another reader, from {@code offset} bytes ahead to the same end. */
  DwarfReader ahead(long offset) {
    DwarfReader other = upTo(position, end);
    other.skip(offset);
    return other;
  }

  private DwarfReader upTo(int start, int limit) {
    DwarfReader other = new DwarfReader(data, start, limit);
    other.version = version;
    other.offsetSize = offsetSize;
    other.addressSize = addressSize;
    return other;
  }

  /** Passes over the unit that starts here, and returns a reader of it from after its version. */
  DwarfReader unit() {
    long length = sized(4);
    offsetSize = length == 0xFFFF_FFFFL ? 8 : 4;
    int start = skip(offsetSize == 8 ? i64le() : length);
    DwarfReader unit = upTo(start, position);
    unit.version = unit.u16le();
    return unit;
  }

  long sized(int bytes) {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (long) u8() << (8 * i);
    }
    return value;
  }

  long offset() {
    return sized(offsetSize);
  }

  long address() {
    return sized(addressSize);
  }

  long unsigned() {
    return leb(false);
  }

  long signed() {
    return leb(true);
  }

  private long leb(boolean signed) {
    long value = 0;
    for (int shift = 0; shift < 70; shift += 7) {
      int next = u8();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return signed && next >= 0x40 && shift < 57 ? value | -1L << (shift + 7) : value;
      }
    }
    throw malformed(position, "a number is too long");
  }

  /** Passes over a string that a zero byte ends, and returns its position. */
  int skipString() {
    int start = position;
    while (u8() != 0) {
      // Only its end matters.
    }
    return start;
  }

  /** The string at a position. */
  String string(int start) {
    int stop = start;
    while (stop < data.length && data[stop] != 0 && stop - start < LONGEST_STRING) {
      stop++;
    }
    return new String(data, start, stop - start, UTF_8);
  }

  /** An attribute's number, offset or index. For a string in place, its position. */
  long value(int form) {
    return switch (form) {
      case FORM_ADDRESS -> address();
      case FORM_STRING -> skipString();
      case 0x0B, 0x0C, 0x11, 0x25, 0x29 -> u8();
      case 0x05, 0x12, 0x26, 0x2A -> u16le();
      case 0x27, 0x2B -> sized(3);
      case 0x06, 0x13, 0x1C, 0x28, 0x2C -> sized(4);
      case 0x07, 0x14, 0x20, 0x24 -> i64le();
      case 0x0D -> signed();
      case 0x0F, 0x15, 0x1A, 0x1B, 0x22, FORM_RANGE_LIST_INDEX, 0x1F01, 0x1F02 -> unsigned();
      case 0x0E, 0x17, 0x1D, 0x1F -> offset();
      case FORM_REF_ADDRESS -> version <= 2 ? address() : offset();
      case 0x19, FORM_IMPLICIT_CONSTANT -> 1;
      case 0x1E -> skip(16);
      case 0x0A -> skip(u8());
      case 0x03 -> skip(u16le());
      case 0x04 -> skip(sized(4));
      case 0x09, 0x18 -> skip(unsigned());
      default -> throw malformed(position, "an attribute has an unknown form");
    };
  }

  static boolean isAddressIndex(int form) {
    return form == 0x1B || (form >= 0x29 && form <= 0x2C);
  }

  /** The sections that strings are kept in. */
  static final class Strings {
    private final DwarfReader strings;
    private final DwarfReader lineStrings;
    private final DwarfReader offsets;

    Strings(DecodedModule module) {
      strings = of(module, ".debug_str");
      lineStrings = of(module, ".debug_line_str");
      offsets = of(module, ".debug_str_offsets");
    }

    /** The position of the string that an attribute has, in a unit whose offsets are at a base. */
    int position(int form, long value, int offsetSize, long base) {
      if (form == FORM_STRING) {
        return (int) value;
      }
      if (form == 0x0E || form == 0x1F) {
        return (form == 0x0E ? strings : lineStrings).ahead(value).position();
      }
      return strings.ahead(offsets.ahead(base + value * offsetSize).sized(offsetSize)).position();
    }
  }
}
