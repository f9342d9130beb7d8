package dev.cairn.wasm.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the binary format's integers, names and value types (Core 3.0, "Binary Format"). */
public class BinaryReader extends ByteReader {
  private final List<DefinedType> types;

  public BinaryReader(byte[] data, int start, int end) {
    this(data, start, end, List.of());
  }

  BinaryReader(byte[] data, int start, int end, List<DefinedType> types) {
    super(data, start, end);
    this.types = types;
  }

  /** An unsigned 32-bit integer. It is negative from 2^31 on, so a range check must see to both. */
  public final int u32() {
    int at = position;
    if (at < end && data[at] >= 0) {
      position = at + 1;
      return data[at];
    }
    return (int) leb(32, false);
  }

  public final int s32() {
    int at = position;
    if (at < end && data[at] >= 0) {
      position = at + 1;
      return data[at] << 25 >> 25;
    }
    return (int) leb(32, true);
  }

  final long u64() {
    int at = position;
    if (at < end && data[at] >= 0) {
      position = at + 1;
      return data[at];
    }
    return leb(64, false);
  }

  final long leb(int bits, boolean signed) {
    byte[] bytes = data;
    int at = position;
    long value = 0;
    int shift = 0;
    int last;
    do {
      if (at == end || shift >= bits) {
        throw badInteger(at == end && shift < bits ? "is cut off" : "has too many bytes", bits);
      }
      last = bytes[at++];
      value |= (long) (last & 0x7f) << shift;
      shift += 7;
    } while (last < 0);
    if (shift > bits) {
      // The spare bits of the last byte must repeat the sign.
      int used = 7 - (shift - bits);
      int spare = signed ? last << 25 >> (24 + used) : last >> used;
      if (spare != 0 && spare != -1) {
        throw badInteger("is too large", bits);
      }
    }
    position = at;
    return signed && shift < 64 ? value << -shift >> -shift : value;
  }

  private InputException badInteger(String fault, int bits) {
    return malformed(position, "expected a " + bits + "-bit integer, found one that " + fault);
  }

  /** A byte count, as an unsigned number. */
  final long size() {
    return Integer.toUnsignedLong(u32());
  }

  /** The length of a vector, which is safe to allocate. */
  public final int vectorLength(String what) {
    return count(size(), 1, what);
  }

  public final String name() {
    int start = skip(size());
    String name = utf8(data, start, position - start);
    if (name == null) {
      throw malformed(start, "expected a name in UTF-8, found other bytes");
    }
    return name;
  }

  /** These bytes as text, or null if they are not UTF-8. */
  public static @Nullable String utf8(byte[] bytes, int start, int length) {
    String text = new String(bytes, start, length, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    byte[] again = text.getBytes(StandardCharsets.UTF_8);
    return Arrays.equals(again, 0, again.length, bytes, start, start + length) ? text : null;
  }

  final ValType valType() {
    int code = u8();
    return switch (code) {
      case 0x7F -> ValType.I32;
      case 0x7E -> ValType.I64;
      case 0x7D -> ValType.F32;
      case 0x7C -> ValType.F64;
      case 0x7B -> ValType.V128;
      default -> refType(code, "a value type");
    };
  }

  final ValType refType() {
    return refType(u8(), "a reference type");
  }

  private ValType refType(int code, String expected) {
    if (code == ValType.NULLABLE_REF_CODE || code == ValType.REF_CODE) {
      return heapType().ref(code == ValType.NULLABLE_REF_CODE);
    }
    return abstractType(code, expected).ref(true);
  }

  final HeapType heapType() {
    return atTypeCode() ? abstractType(u8(), "a heap type") : typeAt(position, typeIndex());
  }

  /** Whether the next byte is a negative number, as the codes of types are. */
  final boolean atTypeCode() {
    return (peek() & 0xC0) == 0x40;
  }

  /** A type index where the code of a type could stand too. */
  final int typeIndex() {
    int start = position;
    long index = leb(33, true);
    if (index < 0) {
      throw malformed(start, "expected a type index, found " + index);
    }
    return (int) index;
  }

  private HeapType abstractType(int code, String expected) {
    int index = code - HeapType.FIRST_CODE;
    if (index < 0 || index >= HeapType.ABSTRACT.size()) {
      throw unknownType(code, expected);
    }
    return HeapType.ABSTRACT.get(index);
  }

  final InputException unknownType(int code, String expected) {
    Proposal proposal = Proposal.ofType(code);
    return proposal == null
        ? unexpectedByte(expected, code)
        : proposal.at(position - 1, "type " + hex(code));
  }

  /** Whether what is well formed but invalid is refused. */
  final boolean isStrict() {
    return !(types instanceof LenientTypes);
  }

  final DefinedType typeAt(int offset, int index) {
    if ((index < 0 || index >= types.size()) && isStrict()) {
      throw unknown(offset, Space.TYPE, index, types.size());
    }
    return types.get(index);
  }

  final DefinedType functionTypeAt(int offset, int index) {
    DefinedType type = typeAt(offset, index);
    if (type.kind() != DefinedType.Kind.FUNCTION && isStrict()) {
      throw invalid(offset, "expected a function type, but type " + index + " is " + type);
    }
    return type;
  }

  /** A byte from 0 to {@code most}. */
  final int flags(int most, String expected) {
    int value = u8();
    if (value > most) {
      throw unexpectedByte(expected, value);
    }
    return value;
  }

  /** The error for the byte that was just read. */
  final InputException unexpectedByte(String expected, int found) {
    return malformed(position - 1, "expected " + expected + ", found " + hex(found));
  }

  static InputException invalid(int offset, String message) {
    return new InputException(InputException.Kind.INVALID, Diagnostic.atOffset(offset, message));
  }

  static InputException unknown(int offset, Space space, int index, int count) {
    String known = count == 0 ? "there is none" : "the last is " + (count - 1);
    return invalid(
        offset, "unknown " + space.noun() + " " + Integer.toUnsignedString(index) + ": " + known);
  }

  static String hex(int value) {
    return (value >= 0 && value < 16 ? "0x0" : "0x") + Integer.toHexString(value);
  }
}
