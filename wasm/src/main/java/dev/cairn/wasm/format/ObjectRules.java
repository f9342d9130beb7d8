package dev.cairn.wasm.format;

import static dev.cairn.wasm.format.TypeCodes.I32;

/** The typing rules of the instructions on memories, tables, structs, arrays and references. */
abstract class ObjectRules extends OperandStack {
  /** The current function's {@link CodeFacts} flags. */
  int flags;

  ObjectRules(DecodedModule module, TypeCodes codes) {
    super(module, codes);
  }

  /** Checks a load's or store's immediates, and returns the type of its address. */
  final int memoryAccess() {
    int address = memoryAddress(in.index());
    boolean atomic = opcode.feature() == Feature.THREADS;
    if (in.alignment() > opcode.naturalAlignment()
        || (atomic && in.alignment() < opcode.naturalAlignment())) {
      throw invalid(
          "expected an alignment of "
              + (atomic ? "exactly " : "at most ")
              + (1 << opcode.naturalAlignment())
              + " in "
              + opcode
              + ", found 2^"
              + in.alignment());
    }
    if (address == I32 && in.memoryOffset() >>> 32 != 0) {
      throw invalid(
          "expected an offset below 2^32, found " + Long.toUnsignedString(in.memoryOffset()));
    }
    return address;
  }

  final int memoryAddress(int index) {
    int memory = checkIndex(Space.MEMORY, index, module.memories.size());
    return module.memory(memory).is64() ? TypeCodes.I64 : I32;
  }

  final TableType table(int index) {
    return module.table(checkIndex(Space.TABLE, index));
  }

  final void checkLane(int lane, int count) {
    if (lane >= count) {
      throw invalid("expected a lane below " + count + " in " + opcode + ", found " + lane);
    }
  }

  /** Checks an instruction that has no fixed signature and does not branch. */
  final void checkObjectInstruction() {
    switch (opcode) {
      case MEMORY_SIZE, MEMORY_GROW, MEMORY_FILL, MEMORY_COPY, MEMORY_INIT, DATA_DROP ->
          checkMemory();
      case TABLE_GET, TABLE_SET, TABLE_SIZE, TABLE_GROW, TABLE_FILL, TABLE_COPY, TABLE_INIT ->
          checkTable();
      case ELEM_DROP -> element(in.index());
      case REF_NULL -> push(in.type());
      case REF_IS_NULL -> {
        popReference();
        push(I32);
      }
      case REF_AS_NON_NULL -> push(popReference());
      case REF_TEST, REF_TEST_NULL, REF_CAST, REF_CAST_NULL -> {
        pop(in.type().heap().top().ref(true));
        push(opcode == Opcode.REF_TEST || opcode == Opcode.REF_TEST_NULL ? ValType.I32 : in.type());
      }
      case ANY_CONVERT_EXTERN -> convert(HeapType.EXTERN, HeapType.ANY);
      case EXTERN_CONVERT_ANY -> convert(HeapType.ANY, HeapType.EXTERN);
      case STRUCT_NEW, STRUCT_NEW_DEFAULT, STRUCT_GET, STRUCT_GET_S, STRUCT_GET_U, STRUCT_SET ->
          checkStruct(definedType(in.index(), DefinedType.Kind.STRUCT));
      case ARRAY_NEW, ARRAY_NEW_DEFAULT, ARRAY_NEW_FIXED, ARRAY_NEW_DATA, ARRAY_NEW_ELEM ->
          checkNewArray(definedType(in.index(), DefinedType.Kind.ARRAY));
      default -> checkArrayAccess(definedType(in.index(), DefinedType.Kind.ARRAY));
    }
  }

  private void checkMemory() {
    switch (opcode) {
      case MEMORY_SIZE -> push(memoryAddress(in.index()));
      case MEMORY_GROW -> {
        flags |= CodeFacts.GROWS_MEMORY;
        int address = memoryAddress(in.index());
        pop(address);
        push(address);
      }
      case MEMORY_FILL -> popThree(memoryAddress(in.index()), I32, memoryAddress(in.index()));
      case MEMORY_COPY -> popCopy(memoryAddress(in.index()), memoryAddress(in.secondIndex()));
      case MEMORY_INIT -> {
        data(in.index());
        popThree(memoryAddress(in.secondIndex()), I32, I32);
      }
      default -> data(in.index());
    }
  }

  private void checkTable() {
    TableType table = table(opcode == Opcode.TABLE_INIT ? in.secondIndex() : in.index());
    int address = codes.of(table.addressType());
    int element = codes.of(table.element());
    switch (opcode) {
      case TABLE_GET -> {
        pop(address);
        push(element);
      }
      case TABLE_SET -> {
        pop(element);
        pop(address);
      }
      case TABLE_SIZE -> push(address);
      case TABLE_GROW -> {
        pop(address);
        pop(element);
        push(address);
      }
      case TABLE_FILL -> popThree(address, element, address);
      case TABLE_COPY -> {
        TableType source = table(in.secondIndex());
        checkElements(source.element(), table.element());
        popCopy(address, codes.of(source.addressType()));
      }
      default -> {
        checkElements(element(in.index()), table.element());
        popThree(address, I32, I32);
      }
    }
  }

  private void popCopy(int destination, int source) {
    popThree(destination, source, destination == source ? source : I32);
  }

  private void popThree(int first, int second, int third) {
    pop(third);
    pop(second);
    pop(first);
  }

  final void checkElements(ValType actual, ValType expected) {
    if (!actual.isSubtypeOf(expected)) {
      throw invalid(
          "type mismatch in "
              + opcode
              + ": expected elements of "
              + expected
              + ", found "
              + actual);
    }
  }

  private void data(int index) {
    if (!module.hasDataCount) {
      throw in.malformed(in.offset(), opcode + " needs a data count section, and there is none");
    }
    checkIndex(Space.DATA, index);
  }

  private ValType element(int index) {
    return module.elements.get(checkIndex(Space.ELEMENT, index)).type();
  }

  private void convert(HeapType from, HeapType to) {
    int operand = popSubtype(codes.of(from.ref(true)));
    push(to.ref((operand & TypeCodes.NULLABLE) != 0));
  }

  private DefinedType definedType(int index, DefinedType.Kind kind) {
    DefinedType type = in.typeAt(in.offset(), index);
    if (type.kind() != kind) {
      String expected = kind == DefinedType.Kind.STRUCT ? "a struct" : "an array";
      throw invalid(
          "expected " + expected + " type in " + opcode + ", but type " + index + " is " + type);
    }
    return type;
  }

  private void checkStruct(DefinedType type) {
    ValType[] fields = type.fields();
    switch (opcode) {
      case STRUCT_NEW -> {
        // Unreachable code has all the rest for free: a few bytes must not cost thousands of steps.
        int first = Math.max(0, fields.length - 1 - (height - floor));
        for (int i = fields.length - 1; i >= first; i--) {
          pop(fields[i]);
        }
        push(type.ref(false));
      }
      case STRUCT_NEW_DEFAULT -> {
        checkDefaultable(type);
        push(type.ref(false));
      }
      case STRUCT_SET -> {
        int field = checkIndex(Space.FIELD, in.secondIndex(), fields.length);
        checkMutable(type, field);
        pop(fields[field]);
        pop(type.ref(true));
      }
      default -> {
        ValType field = fields[checkIndex(Space.FIELD, in.secondIndex(), fields.length)];
        checkPacking(field, opcode != Opcode.STRUCT_GET);
        pop(type.ref(true));
        push(field);
      }
    }
  }

  private void checkNewArray(DefinedType type) {
    switch (opcode) {
      case ARRAY_NEW -> {
        pop(I32);
        pop(type.element());
      }
      case ARRAY_NEW_DEFAULT -> {
        checkDefaultable(type);
        pop(I32);
      }
      case ARRAY_NEW_FIXED -> {
        int count =
            FormatLimit.ARRAY_OPERANDS.check(Integer.toUnsignedLong(in.secondIndex()), in.offset());
        for (int left = Math.min(count, height - floor + 1); left > 0; left--) {
          pop(type.element());
        }
      }
      default -> {
        checkSegment(type);
        pop(I32);
        pop(I32);
      }
    }
    push(type.ref(false));
  }

  private void checkArrayAccess(DefinedType type) {
    int element = codes.of(type.element());
    if (opcode == Opcode.ARRAY_GET
        || opcode == Opcode.ARRAY_GET_S
        || opcode == Opcode.ARRAY_GET_U) {
      checkPacking(type.element(), opcode != Opcode.ARRAY_GET);
      pop(I32);
      pop(type.ref(true));
      push(element);
      return;
    }
    checkMutable(type, 0);
    switch (opcode) {
      case ARRAY_SET -> {
        pop(element);
        pop(I32);
      }
      case ARRAY_FILL -> popThree(I32, element, I32);
      case ARRAY_COPY -> {
        DefinedType source = definedType(in.secondIndex(), DefinedType.Kind.ARRAY);
        checkElements(source.element(), type.element());
        popThree(codes.of(source.ref(true)), I32, I32);
        pop(I32);
      }
      default -> {
        checkSegment(type);
        popThree(I32, I32, I32);
      }
    }
    pop(type.ref(true));
  }

  private void checkSegment(DefinedType array) {
    if (opcode.immediate() == Immediate.ARRAY_ELEMENT) {
      checkElements(element(in.secondIndex()), array.element());
      return;
    }
    data(in.secondIndex());
    if (array.element().isReference()) {
      throw invalid("expected an array of numbers in " + opcode + ", found " + array);
    }
  }

  private void checkDefaultable(DefinedType type) {
    if (!type.isDefaultable()) {
      throw invalid(opcode + " needs a default value for every field of " + type);
    }
  }

  private void checkMutable(DefinedType type, int field) {
    if (!type.isMutable(field)) {
      throw invalid(
          opcode + " cannot change the immutable field " + field + " of type " + in.index());
    }
  }

  private void checkPacking(ValType field, boolean packed) {
    if (field.isPacked() != packed) {
      String expected = packed ? "a packed" : "an unpacked";
      throw invalid("expected " + expected + " field in " + opcode + ", found " + field);
    }
  }
}
