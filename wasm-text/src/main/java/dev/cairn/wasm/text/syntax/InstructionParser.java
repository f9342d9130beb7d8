package dev.cairn.wasm.text.syntax;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.Suggestions;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Space;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads one instruction in flat form, and encodes it. A subclass knows the labels. */
public abstract class InstructionParser {
  /** The clauses of {@code try_table}, in the order of their codes. */
  public static final List<String> CATCH_CLAUSES =
      List.of("catch", "catch_ref", "catch_all", "catch_all_ref");

  /** Where two opcodes share their text, the immediates choose; this holds the first. */
  private static final Map<String, Opcode> OPCODES = new LinkedHashMap<>(1024);

  static {
    for (Opcode opcode : Opcode.values()) {
      OPCODES.putIfAbsent(opcode.text(), opcode);
    }
  }

  protected final Lexer in;
  protected final ModuleBuilder module;
  protected final TypeParser types;
  protected final Symbols locals;

  protected InstructionParser(TypeParser types, Symbols locals) {
    this.in = types.in;
    this.module = types.module;
    this.types = types;
    this.locals = locals;
  }

  /** Reads a label, and writes its depth or arranges for that. */
  protected abstract void label(Fragment out);

  protected static @Nullable Opcode opcodeNamed(String text) {
    return OPCODES.get(text);
  }

  protected final InputException notAnInstruction() {
    String hint = in.at(Token.WORD) ? Suggestions.didYouMean(in.text(), OPCODES.keySet()) : "";
    return in.expected("an instruction", hint);
  }

  /**
   * Whether {@code else}, {@code catch}, {@code catch_all} or {@code delegate} may follow an arm.
   */
  protected static boolean mayFollow(Opcode arm, Opcode next) {
    return switch (next) {
      case ELSE -> arm == Opcode.IF;
      case DELEGATE -> arm == Opcode.TRY;
      case CATCH, CATCH_ALL -> arm == Opcode.TRY || arm == Opcode.CATCH;
      default -> false;
    };
  }

  /** Reads what follows a block's label, and writes the instruction. Returns the block's type. */
  protected final Signature blockHeader(Opcode opcode, Fragment out) {
    int position = in.position();
    TypeParser.TypeUse type = types.blockType();
    out.opcode(opcode);
    types.writeBlockType(type, out, position);
    if (opcode == Opcode.TRY_TABLE) {
      catchClauses(out);
    }
    return type.signature();
  }

  private void catchClauses(Fragment out) {
    int position = in.position();
    int count = 0;
    for (; CATCH_CLAUSES.contains(in.keywordAhead()); count++) {
      in.skipGroup();
    }
    in.seek(position);
    out.u32(count);
    for (int i = 0; i < count; i++) {
      int kind = CATCH_CLAUSES.indexOf(in.keywordAhead());
      in.open(CATCH_CLAUSES.get(kind));
      out.u8(kind);
      if (kind < CodeReader.CATCH_ALL) {
        out.u32(index(Space.TAG));
      }
      label(out);
      in.close();
    }
  }

  /** Reads the immediates of an instruction that opens no block, and writes the instruction. */
  protected final void instruction(Opcode opcode, Fragment out) {
    if (opcode == Opcode.SELECT && in.atOpen("result")) {
      out.opcode(Opcode.SELECT_TYPED);
      TextType.writeAll(types.resultGroups(), out);
    } else if (opcode.immediate() == Immediate.REF_TYPE) {
      TextType type = types.referenceType();
      Opcode nullable = opcode == Opcode.REF_TEST ? Opcode.REF_TEST_NULL : Opcode.REF_CAST_NULL;
      out.opcode(type.isNullable() ? nullable : opcode);
      out.signed(type.heap());
    } else {
      out.opcode(opcode);
      immediates(opcode, out);
    }
  }

  private void immediates(Opcode opcode, Fragment out) {
    Immediate immediate = opcode.immediate();
    switch (immediate) {
      case NONE -> {}
      case ZERO_BYTE -> out.u8(0);
      case I32 -> out.signed(in.integer(32));
      case I64 -> out.signed(in.integer(64));
      case F32 -> out.i32le((int) in.floatBits(32));
      case F64 -> out.i64le(in.floatBits(64));
      case V128 -> vector(out);
      case SHUFFLE -> {
        for (int i = 0; i < 16; i++) {
          lane(out);
        }
      }
      case LANE -> lane(out);
      case MEMARG -> memoryArgument(opcode, optionalIndex(Space.MEMORY), out);
      case MEMARG_LANE -> {
        memoryArgument(opcode, atIndexBeforeMore() ? index(Space.MEMORY) : 0, out);
        lane(out);
      }
      case LABEL -> label(out);
      case LABEL_TABLE -> labelTable(out);
      case HEAP_TYPE -> out.signed(types.heapType());
      case CAST_BRANCH -> castBranch(out);
      default -> indices(immediate, out);
    }
  }

  private void indices(Immediate immediate, Fragment out) {
    Space first = Objects.requireNonNull(immediate.first());
    Space second = immediate.second();
    switch (immediate) {
      case TABLE, MEMORY -> out.u32(optionalIndex(first));
      case TABLE_COPY, MEMORY_COPY -> {
        boolean given = in.atIndex();
        out.u32(given ? index(first) : 0);
        out.u32(given ? index(first) : 0);
      }
      case TABLE_INIT, MEMORY_INIT -> {
        int destination = atIndexBeforeMore() ? index(Objects.requireNonNull(second)) : 0;
        out.u32(index(first));
        out.u32(destination);
      }
      case CALL_INDIRECT -> {
        int position = in.position();
        int table = optionalIndex(Space.TABLE);
        out.u32(types.indexOf(types.typeUse(null), position));
        out.u32(table);
      }
      default -> {
        int index = index(first);
        out.u32(index);
        if (immediate == Immediate.ARRAY_FIXED) {
          out.u32(in.u32());
        } else if (second != null) {
          out.u32(second == Space.FIELD ? module.types().fields(index).resolve(in) : index(second));
        }
      }
    }
  }

  protected final int index(Space space) {
    if (space == Space.DATA) {
      module.requireDataCount();
    }
    return (space == Space.LOCAL ? locals : module.symbols(space)).resolve(in);
  }

  private int optionalIndex(Space space) {
    return in.atIndex() ? index(space) : 0;
  }

  /** Whether an index comes next, and is not the last immediate. */
  private boolean atIndexBeforeMore() {
    if (!in.atIndex()) {
      return false;
    }
    int position = in.position();
    in.next();
    boolean more = in.atIndex() || in.atPrefix("offset=") || in.atPrefix("align=");
    in.seek(position);
    return more;
  }

  private void lane(Fragment out) {
    out.u8((int) in.unsigned(8, ""));
  }

  private void vector(Fragment out) {
    VectorShape shape = VectorShape.read(in);
    for (int lane = 0; lane < shape.laneCount(); lane++) {
      long value = shape.readLane(in);
      for (int shift = 0; shift < shape.laneBits(); shift += 8) {
        out.u8((int) (value >> shift));
      }
    }
  }

  private void memoryArgument(Opcode opcode, int memory, Fragment out) {
    long offset = in.atPrefix("offset=") ? in.unsigned(64, "offset=") : 0;
    int alignment = opcode.naturalAlignment();
    if (in.atPrefix("align=")) {
      int position = in.position();
      long bytes = in.unsigned(64, "align=");
      if (Long.bitCount(bytes) != 1) {
        throw in.error(position, "expected a power of two, found " + Long.toUnsignedString(bytes));
      }
      alignment = Long.numberOfTrailingZeros(bytes);
    }
    if (memory == 0) {
      out.u8(alignment);
    } else {
      out.u8(alignment | CodeReader.HAS_MEMORY_INDEX);
      out.u32(memory);
    }
    out.unsigned(offset);
  }

  private void labelTable(Fragment out) {
    int position = in.position();
    int count = 0;
    for (; in.atIndex(); in.next()) {
      in.check(FormatLimit.BODY_BYTES, ++count);
    }
    in.seek(position);
    out.u32(count - 1);
    for (int i = 0; i < Math.max(1, count); i++) {
      label(out);
    }
  }

  private void castBranch(Fragment out) {
    int flags = out.size();
    out.u8(0);
    label(out);
    TextType source = types.referenceType();
    TextType target = types.referenceType();
    out.patch(flags, (source.isNullable() ? 1 : 0) | (target.isNullable() ? 2 : 0));
    out.signed(source.heap());
    out.signed(target.heap());
  }
}
