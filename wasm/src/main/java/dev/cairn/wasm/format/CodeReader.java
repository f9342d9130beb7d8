package dev.cairn.wasm.format;

import dev.cairn.core.InputException;
import java.util.List;

/**
 * A cursor over instructions, which allocates nothing. {@link #next} reads an opcode and its
 * immediates; {@link Immediate} says which accessors then hold them.
 */
public final class CodeReader extends BinaryReader {
  /** The kinds of a {@code try_table} clause. */
  public static final int CATCH = 0;

  public static final int CATCH_REF = 1;
  public static final int CATCH_ALL = 2;
  public static final int CATCH_ALL_REF = 3;

  /** The block type without parameters and results. */
  public static final int EMPTY_BLOCK_TYPE = 0x40;

  /** In the alignment of a memory access, says that a memory index follows. */
  public static final int HAS_MEMORY_INDEX = 0x40;

  private static final int[] NO_ITEMS = {};

  private int offset;
  private int index;
  private int secondIndex;
  private long value;
  private long high;
  private int alignment;
  private int lane;
  private int count;
  private int[] items = NO_ITEMS;
  private ValType type = ValType.I32;
  private ValType sourceType = ValType.I32;
  private ValType[] blockParams = ValType.NONE;
  private ValType[] blockResults = ValType.NONE;

  CodeReader(byte[] data, int start, int end, List<DefinedType> types) {
    super(data, start, end, types);
    this.offset = start;
  }

  /** Continues at an instruction whose {@link #offset} was noted earlier. */
  public void seek(int instructionOffset) {
    position = instructionOffset;
  }

  public Opcode next() {
    int at = position;
    offset = at;
    if (at >= end) {
      throw malformed(end, "unexpected end: expected an instruction or end");
    }
    position = at + 1;
    int first = data[at] & 0xff;
    Opcode opcode = Opcode.of(first);
    if (opcode == null) {
      opcode = prefixed(first);
    }
    Immediate immediate = opcode.immediate();
    switch (immediate) {
      case NONE -> {}
      case LOCAL, GLOBAL, LABEL, FUNCTION, TYPE, TABLE, MEMORY, TAG, DATA, ELEMENT -> index = u32();
      case I32 -> value = s32();
      case I64 -> value = leb(64, true);
      case MEMARG -> readMemoryArgument();
      case BLOCK -> readBlockType();
      default -> readRare(opcode, immediate);
    }
    return opcode;
  }

  /** Reads on to the instruction that ends the innermost block's arm, and returns that. */
  public Opcode skipDeadCode() {
    for (int depth = 0; ; ) {
      Opcode opcode = next();
      if (depth == 0 && (opcode.closesBlock() || opcode.startsArm())) {
        return opcode;
      }
      depth += opcode.opensBlock() ? 1 : opcode.closesBlock() ? -1 : 0;
    }
  }

  private Opcode prefixed(int first) {
    boolean isPrefix = first >= Opcode.FIRST_PREFIX && first <= Opcode.LAST_PREFIX;
    int suffix = isPrefix ? u32() : 0;
    Opcode opcode = isPrefix ? Opcode.of(first, suffix) : null;
    if (opcode == null) {
      throw unknownOpcode(first, suffix, isPrefix);
    }
    return opcode;
  }

  private InputException unknownOpcode(int first, int suffix, boolean isPrefix) {
    String found = "opcode " + hex(first) + (isPrefix ? " " + hex(suffix) : "");
    Proposal proposal = Proposal.ofOpcode(first, suffix);
    return proposal == null
        ? malformed(offset, "expected an instruction, found the unknown " + found)
        : proposal.at(offset, found);
  }

  private void readRare(Opcode opcode, Immediate immediate) {
    switch (immediate) {
      case TRY_TABLE -> readTryTable();
      case LABEL_TABLE -> readLabelTable();
      case F32 -> value = i32le();
      case F64 -> value = i64le();
      case V128, SHUFFLE -> {
        value = i64le();
        high = i64le();
      }
      case ZERO_BYTE -> flags(0, "a zero byte");
      case LANE -> lane = u8();
      case MEMARG_LANE -> {
        readMemoryArgument();
        lane = u8();
      }
      case VALUE_TYPES -> {
        count = vectorLength("types");
        ValType[] all = count == 1 ? null : new ValType[count];
        for (int i = 0; i < count; i++) {
          type = valType();
          if (all != null) {
            all[i] = type;
          }
        }
        blockResults = all == null ? type.alone() : all;
      }
      case HEAP_TYPE -> type = heapType().ref(true);
      case REF_TYPE ->
          type = heapType().ref(opcode == Opcode.REF_TEST_NULL || opcode == Opcode.REF_CAST_NULL);
      case CAST_BRANCH -> {
        int nullable = flags(3, "cast flags");
        index = u32();
        sourceType = heapType().ref((nullable & 1) != 0);
        type = heapType().ref((nullable & 2) != 0);
      }
      default -> {
        index = u32();
        secondIndex = u32();
      }
    }
  }

  private void readMemoryArgument() {
    int flags = u32();
    if (flags >>> 7 != 0) {
      throw malformed(offset, "expected an alignment, found the flags " + hex(flags));
    }
    alignment = flags & ~HAS_MEMORY_INDEX;
    index = (flags & HAS_MEMORY_INDEX) == 0 ? 0 : u32();
    value = u64();
  }

  private void readBlockType() {
    index = -1;
    blockParams = ValType.NONE;
    if (peek() == EMPTY_BLOCK_TYPE) {
      position++;
      blockResults = ValType.NONE;
    } else if (atTypeCode()) {
      blockResults = valType().alone();
    } else {
      index = typeIndex();
      DefinedType signature = functionTypeAt(offset, index);
      blockParams = signature.params();
      blockResults = signature.results();
    }
  }

  private void readLabelTable() {
    count = vectorLength("labels");
    reserve(count);
    for (int i = 0; i < count; i++) {
      items[i] = u32();
    }
    index = u32();
  }

  private void readTryTable() {
    readBlockType();
    count = count(size(), 2, "catch clauses");
    reserve(3 * count);
    for (int i = 0; i < 3 * count; i += 3) {
      items[i] = flags(CATCH_ALL_REF, "a catch clause");
      items[i + 1] = items[i] < CATCH_ALL ? u32() : -1;
      items[i + 2] = u32();
    }
  }

  private void reserve(int length) {
    if (items.length < length) {
      items = new int[Math.max(length, 2 * items.length)];
    }
  }

  /** Where the current instruction starts in the module's bytes. */
  public int offset() {
    return offset;
  }

  public int index() {
    return index;
  }

  public int secondIndex() {
    return secondIndex;
  }

  public int i32() {
    return (int) value;
  }

  public long i64() {
    return value;
  }

  public long high() {
    return high;
  }

  /** Byte {@code i} of a vector constant or a shuffle, unsigned. */
  public int vectorByte(int i) {
    return (int) ((i < 8 ? value : high) >>> (8 * (i & 7))) & 0xff;
  }

  /** The unsigned offset of a memory access. */
  public long memoryOffset() {
    return value;
  }

  /** The log2 of the alignment of a memory access. */
  public int alignment() {
    return alignment;
  }

  public int lane() {
    return lane;
  }

  public int count() {
    return count;
  }

  public int target(int i) {
    return items[i];
  }

  public int catchKind(int clause) {
    return items[3 * clause];
  }

  /** The clause's tag, or -1 if it catches all. */
  public int catchTag(int clause) {
    return items[3 * clause + 1];
  }

  /** The clause's label, counted from outside the {@code try_table}. */
  public int catchLabel(int clause) {
    return items[3 * clause + 2];
  }

  public ValType type() {
    return type;
  }

  public ValType sourceType() {
    return sourceType;
  }

  /** The block's type index, or -1 if it has no parameters and at most one result. */
  public int blockTypeIndex() {
    return index;
  }

  public ValType[] blockParams() {
    return blockParams;
  }

  /** Also the types that a {@code select} lists. */
  public ValType[] blockResults() {
    return blockResults;
  }
}
