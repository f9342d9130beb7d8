package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.DefinedType;
import org.jspecify.annotations.Nullable;

/**
 * A struct. Its numeric slots are {@code n0, n1, ...} and its references {@code r0, r1, ...}, as
 * {@link StructLayout} assigns them. Each size of struct extends the one before, so that a
 * subtype's object has its supertype's fields, and an access is a cast and a field read with no
 * class per type.
 */
public sealed class Struct extends HeapObject {
  /** Zeroing more than this is bulk work, which the instruction's three bytes do not pay for. */
  private static final int BULK_BYTES = 128;

  public long n0;
  public @Nullable Object r0;
  public @Nullable Object r1;

  public Struct(DefinedType type) {
    super(type);
  }

  /** Up to 3 numeric slots and 4 references. */
  public static sealed class Medium extends Struct {
    public long n1;
    public long n2;
    public @Nullable Object r2;
    public @Nullable Object r3;

    public Medium(DefinedType type) {
      super(type);
    }
  }

  /** Up to 6 numeric slots and 8 references. */
  public static sealed class Large extends Medium {
    public long n3;
    public long n4;
    public long n5;
    public @Nullable Object r4;
    public @Nullable Object r5;
    public @Nullable Object r6;
    public @Nullable Object r7;

    public Large(DefinedType type) {
      super(type);
    }
  }

  /** Holds the slots from 6 and the references from 8 in arrays. */
  public static final class Huge extends Large {
    public final long[] moreNumbers;
    public final @Nullable Object[] moreRefs;

    Huge(DefinedType type, int numbers, int refs) {
      super(type);
      moreNumbers = numbers > 6 ? new long[numbers - 6] : Thrown.NO_NUMBERS;
      moreRefs = refs > 8 ? new Object[refs - 8] : Thrown.NO_REFS;
    }
  }

  /** A struct of zeros and nulls. With constant counts, the JIT keeps one branch of this. */
  public static Struct create(Context context, int type, int numbers, int refs) {
    long fieldBytes = 16 + 8L * numbers + 4L * refs;
    if (fieldBytes > BULK_BYTES) {
      context.chargeBytes(fieldBytes);
    }
    return context.counted(allocate(context.types[type], numbers, refs), heapBytes(numbers, refs));
  }

  /** What the heap holds for a struct: that of its class, which has room for more fields. */
  private static long heapBytes(int numbers, int refs) {
    if (numbers <= 3 && refs <= 4) {
      return numbers <= 1 && refs <= 2 ? 32 : 56;
    }
    long moreNumbers = numbers > 6 ? 16 + 8L * (numbers - 6) : 0;
    long moreRefs = refs > 8 ? 20 + 4L * (refs - 8) : 0;
    return moreNumbers + moreRefs == 0 ? 96 : 104 + moreNumbers + moreRefs;
  }

  static Struct allocate(DefinedType type, int numbers, int refs) {
    if (numbers <= 1 && refs <= 2) {
      return new Struct(type);
    }
    if (numbers <= 3 && refs <= 4) {
      return new Medium(type);
    }
    return numbers <= 6 && refs <= 8 ? new Large(type) : new Huge(type, numbers, refs);
  }

  /** The class that declares the field {@code n<slot>}, or {@link Huge} if an array holds it. */
  public static Class<? extends Struct> numberOwner(int slot) {
    return slot < 1 ? Struct.class : slot < 3 ? Medium.class : slot < 6 ? Large.class : Huge.class;
  }

  /** The class that declares the field {@code r<slot>}, or {@link Huge} if an array holds it. */
  public static Class<? extends Struct> refOwner(int slot) {
    return slot < 2 ? Struct.class : slot < 4 ? Medium.class : slot < 8 ? Large.class : Huge.class;
  }

  public final long number(int slot) {
    return switch (slot) {
      case 0 -> n0;
      case 1 -> ((Medium) this).n1;
      case 2 -> ((Medium) this).n2;
      case 3 -> ((Large) this).n3;
      case 4 -> ((Large) this).n4;
      case 5 -> ((Large) this).n5;
      default -> ((Huge) this).moreNumbers[slot - 6];
    };
  }

  public final void setNumber(int slot, long value) {
    switch (slot) {
      case 0 -> n0 = value;
      case 1 -> ((Medium) this).n1 = value;
      case 2 -> ((Medium) this).n2 = value;
      case 3 -> ((Large) this).n3 = value;
      case 4 -> ((Large) this).n4 = value;
      case 5 -> ((Large) this).n5 = value;
      default -> ((Huge) this).moreNumbers[slot - 6] = value;
    }
  }

  public final @Nullable Object ref(int slot) {
    return switch (slot) {
      case 0 -> r0;
      case 1 -> r1;
      case 2 -> ((Medium) this).r2;
      case 3 -> ((Medium) this).r3;
      case 4 -> ((Large) this).r4;
      case 5 -> ((Large) this).r5;
      case 6 -> ((Large) this).r6;
      case 7 -> ((Large) this).r7;
      default -> ((Huge) this).moreRefs[slot - 8];
    };
  }

  public final void setRef(int slot, @Nullable Object value) {
    switch (slot) {
      case 0 -> r0 = value;
      case 1 -> r1 = value;
      case 2 -> ((Medium) this).r2 = value;
      case 3 -> ((Medium) this).r3 = value;
      case 4 -> ((Large) this).r4 = value;
      case 5 -> ((Large) this).r5 = value;
      case 6 -> ((Large) this).r6 = value;
      case 7 -> ((Large) this).r7 = value;
      default -> ((Huge) this).moreRefs[slot - 8] = value;
    }
  }
}
