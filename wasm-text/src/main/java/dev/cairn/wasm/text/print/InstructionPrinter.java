package dev.cairn.wasm.text.print;

import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.text.syntax.InstructionParser;
import dev.cairn.wasm.text.syntax.Literals;
import java.util.Objects;
import java.util.function.IntFunction;

/** Spells the immediates of the instruction under a cursor. WAT and Wasmin agree on them. */
final class InstructionPrinter {
  private final TypePrinter types;
  private final CodeReader in;
  private final Identifiers locals;
  private final IntFunction<String> labels;
  private final StringBuilder out;

  InstructionPrinter(
      TypePrinter types,
      CodeReader in,
      Identifiers locals,
      IntFunction<String> labels,
      StringBuilder out) {
    this.types = types;
    this.in = in;
    this.locals = locals;
    this.labels = labels;
    this.out = out;
  }

  void immediates(Opcode opcode) {
    switch (opcode.immediate()) {
      case NONE, ZERO_BYTE -> {}
      case BLOCK -> blockType();
      case TRY_TABLE -> {
        blockType();
        catchClauses();
      }
      case LABEL -> word(labels.apply(in.index()));
      case LABEL_TABLE -> {
        for (int i = 0; i < in.count(); i++) {
          word(labels.apply(in.target(i)));
        }
        word(labels.apply(in.index()));
      }
      case LOCAL -> word(locals.use(in.index()));
      case I32 -> number(in.i32());
      case I64 -> number(in.i64());
      case F32 -> word(Literals.floatText(in.i32(), 32));
      case F64 -> word(Literals.floatText(in.i64(), 64));
      case V128 -> vector();
      case SHUFFLE -> {
        for (int i = 0; i < 16; i++) {
          number(in.vectorByte(i));
        }
      }
      case LANE -> number(in.lane());
      case MEMARG -> memoryArgument(opcode);
      case MEMARG_LANE -> {
        memoryArgument(opcode);
        number(in.lane());
      }
      case VALUE_TYPES ->
          out.append(
              in.count() == 0
                  ? " (result)"
                  : types.group("result", in.blockResults(), TypePrinter.NO_OWNER));
      case HEAP_TYPE -> word(types.heap(in.type().heap(), TypePrinter.NO_OWNER));
      case REF_TYPE -> word(types.value(in.type()));
      case CAST_BRANCH -> {
        word(labels.apply(in.index()));
        word(types.value(in.sourceType()));
        word(types.value(in.type()));
      }
      default -> indices(opcode.immediate());
    }
  }

  private void indices(Immediate immediate) {
    Space first = Objects.requireNonNull(immediate.first());
    Space second = immediate.second();
    switch (immediate) {
      case MEMORY -> unlessZero(first, in.index());
      case CALL_INDIRECT -> {
        unlessZero(Space.TABLE, in.secondIndex());
        out.append(types.reference(in.index()));
      }
      case MEMORY_INIT, TABLE_INIT -> {
        unlessZero(Objects.requireNonNull(second), in.secondIndex());
        index(first, in.index());
      }
      case MEMORY_COPY, TABLE_COPY -> {
        if (in.index() != 0 || in.secondIndex() != 0) {
          index(first, in.index());
          index(first, in.secondIndex());
        }
      }
      default -> {
        index(first, in.index());
        if (immediate == Immediate.ARRAY_FIXED) {
          number(Integer.toUnsignedLong(in.secondIndex()));
        } else if (second == Space.FIELD) {
          word(types.fields(in.index()).use(in.secondIndex()));
        } else if (second != null) {
          index(second, in.secondIndex());
        }
      }
    }
  }

  private void blockType() {
    int type = in.blockTypeIndex();
    out.append(
        type == -1
            ? types.group("result", in.blockResults(), TypePrinter.NO_OWNER)
            : types.reference(type));
  }

  private void catchClauses() {
    for (int i = 0; i < in.count(); i++) {
      out.append(" (").append(InstructionParser.CATCH_CLAUSES.get(in.catchKind(i)));
      if (in.catchKind(i) < CodeReader.CATCH_ALL) {
        index(Space.TAG, in.catchTag(i));
      }
      word(labels.apply(in.catchLabel(i)));
      out.append(')');
    }
  }

  private void vector() {
    word("i32x4");
    for (int shift = 0; shift < 128; shift += 32) {
      word("0x" + Integer.toHexString((int) ((shift < 64 ? in.i64() : in.high()) >>> shift)));
    }
  }

  private void memoryArgument(Opcode opcode) {
    unlessZero(Space.MEMORY, in.index());
    if (in.memoryOffset() != 0) {
      out.append(" offset=").append(Long.toUnsignedString(in.memoryOffset()));
    }
    if (in.alignment() != opcode.naturalAlignment()) {
      out.append(" align=").append(Long.toUnsignedString(1L << in.alignment()));
    }
  }

  private void unlessZero(Space space, int index) {
    if (index != 0) {
      index(space, index);
    }
  }

  private void index(Space space, int index) {
    word(types.ids(space).use(index));
  }

  private void word(String word) {
    out.append(' ').append(word);
  }

  private void number(long number) {
    out.append(' ').append(number);
  }
}
