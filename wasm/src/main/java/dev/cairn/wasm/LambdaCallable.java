package dev.cairn.wasm;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import dev.cairn.wasm.runtime.Shape;

/** Calls one of the {@link Lambdas}, with only a switch between the guest and the lambda. */
final class LambdaCallable extends HostCallable {
  static final int NONE_TO_VOID = 0;
  static final int NONE_TO_INT = 1;
  static final int INT1_TO_VOID = 2;
  static final int INT1_TO_INT = 3;
  static final int INT2_TO_VOID = 4;
  static final int INT2_TO_INT = 5;
  static final int INT3_TO_VOID = 6;
  static final int INT3_TO_INT = 7;
  static final int INT4_TO_VOID = 8;
  static final int INT4_TO_INT = 9;
  static final int INT5_TO_VOID = 10;
  static final int INT5_TO_INT = 11;
  static final int INT6_TO_VOID = 12;
  static final int INT6_TO_INT = 13;
  static final int NONE_TO_LONG = 14;
  static final int INT2_TO_LONG = 15;
  static final int LONG1_TO_VOID = 16;
  static final int LONG1_TO_LONG = 17;
  static final int LONG2_TO_LONG = 18;
  static final int NONE_TO_DOUBLE = 19;
  static final int DOUBLE1_TO_VOID = 20;
  static final int DOUBLE1_TO_DOUBLE = 21;
  static final int DOUBLE2_TO_DOUBLE = 22;

  private final int form;
  private final Object body;

  LambdaCallable(Caller caller, Shape shape, int form, Object body) {
    super(caller, shape);
    this.form = form;
    this.body = body;
  }

  @Override
  public long call0() {
    beforeCall();
    try {
      switch (form) {
        case NONE_TO_VOID -> ((Lambdas.NoneToVoid) body).call(caller);
        case NONE_TO_INT -> {
          return ((Lambdas.NoneToInt) body).call(caller);
        }
        case NONE_TO_LONG -> {
          return ((Lambdas.NoneToLong) body).call(caller);
        }
        case NONE_TO_DOUBLE -> {
          return doubleToRawLongBits(((Lambdas.NoneToDouble) body).call(caller));
        }
        default -> throw wrongShape();
      }
      return 0;
    } catch (RuntimeException | OutOfMemoryError thrown) {
      throw escape(thrown);
    }
  }

  @Override
  public long call1(long a) {
    beforeCall();
    try {
      switch (form) {
        case INT1_TO_VOID -> ((Lambdas.Int1ToVoid) body).call(caller, (int) a);
        case INT1_TO_INT -> {
          return ((Lambdas.Int1ToInt) body).call(caller, (int) a);
        }
        case LONG1_TO_VOID -> ((Lambdas.Long1ToVoid) body).call(caller, a);
        case LONG1_TO_LONG -> {
          return ((Lambdas.Long1ToLong) body).call(caller, a);
        }
        case DOUBLE1_TO_VOID -> ((Lambdas.Double1ToVoid) body).call(caller, longBitsToDouble(a));
        case DOUBLE1_TO_DOUBLE -> {
          return doubleToRawLongBits(
              ((Lambdas.Double1ToDouble) body).call(caller, longBitsToDouble(a)));
        }
        default -> throw wrongShape();
      }
      return 0;
    } catch (RuntimeException | OutOfMemoryError thrown) {
      throw escape(thrown);
    }
  }

  @Override
  public long call2(long a, long b) {
    beforeCall();
    try {
      switch (form) {
        case INT2_TO_VOID -> ((Lambdas.Int2ToVoid) body).call(caller, (int) a, (int) b);
        case INT2_TO_INT -> {
          return ((Lambdas.Int2ToInt) body).call(caller, (int) a, (int) b);
        }
        case INT2_TO_LONG -> {
          return ((Lambdas.Int2ToLong) body).call(caller, (int) a, (int) b);
        }
        case LONG2_TO_LONG -> {
          return ((Lambdas.Long2ToLong) body).call(caller, a, b);
        }
        case DOUBLE2_TO_DOUBLE -> {
          return doubleToRawLongBits(
              ((Lambdas.Double2ToDouble) body)
                  .call(caller, longBitsToDouble(a), longBitsToDouble(b)));
        }
        default -> throw wrongShape();
      }
      return 0;
    } catch (RuntimeException | OutOfMemoryError thrown) {
      throw escape(thrown);
    }
  }

  @Override
  public long call3(long a, long b, long c) {
    beforeCall();
    try {
      switch (form) {
        case INT3_TO_VOID -> ((Lambdas.Int3ToVoid) body).call(caller, (int) a, (int) b, (int) c);
        case INT3_TO_INT -> {
          return ((Lambdas.Int3ToInt) body).call(caller, (int) a, (int) b, (int) c);
        }
        default -> throw wrongShape();
      }
      return 0;
    } catch (RuntimeException | OutOfMemoryError thrown) {
      throw escape(thrown);
    }
  }

  @Override
  public long call4(long a, long b, long c, long d) {
    beforeCall();
    try {
      switch (form) {
        case INT4_TO_VOID ->
            ((Lambdas.Int4ToVoid) body).call(caller, (int) a, (int) b, (int) c, (int) d);
        case INT4_TO_INT -> {
          return ((Lambdas.Int4ToInt) body).call(caller, (int) a, (int) b, (int) c, (int) d);
        }
        default -> throw wrongShape();
      }
      return 0;
    } catch (RuntimeException | OutOfMemoryError thrown) {
      throw escape(thrown);
    }
  }

  @Override
  public long call5(long a, long b, long c, long d, long e) {
    beforeCall();
    try {
      switch (form) {
        case INT5_TO_VOID ->
            ((Lambdas.Int5ToVoid) body).call(caller, (int) a, (int) b, (int) c, (int) d, (int) e);
        case INT5_TO_INT -> {
          return ((Lambdas.Int5ToInt) body)
              .call(caller, (int) a, (int) b, (int) c, (int) d, (int) e);
        }
        default -> throw wrongShape();
      }
      return 0;
    } catch (RuntimeException | OutOfMemoryError thrown) {
      throw escape(thrown);
    }
  }

  @Override
  public long call6(long a, long b, long c, long d, long e, long f) {
    beforeCall();
    try {
      switch (form) {
        case INT6_TO_VOID ->
            ((Lambdas.Int6ToVoid) body)
                .call(caller, (int) a, (int) b, (int) c, (int) d, (int) e, (int) f);
        case INT6_TO_INT -> {
          return ((Lambdas.Int6ToInt) body)
              .call(caller, (int) a, (int) b, (int) c, (int) d, (int) e, (int) f);
        }
        default -> throw wrongShape();
      }
      return 0;
    } catch (RuntimeException | OutOfMemoryError thrown) {
      throw escape(thrown);
    }
  }
}
