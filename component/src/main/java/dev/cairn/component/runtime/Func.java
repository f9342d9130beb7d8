package dev.cairn.component.runtime;

import dev.cairn.component.types.DataLayout;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.FuncType;
import org.jspecify.annotations.Nullable;

/** A function at the level of components: the host's, or a guest's that was lifted. */
public abstract class Func {
  /**
   * Calls it with values in the dynamic form.
   *
   * @param caller null for the host
   */
  public abstract @Nullable Object call(
      @Nullable InstanceState caller, @Nullable Object[] arguments);

  /** What {@code canon lower} runs between its checks. */
  protected Glue lower(FuncType type, Store store) {
    boolean toGuest = this instanceof Lifted;
    return new Glue() {
      @Override
      public long run(Abi abi, long[] flat, @Nullable Object target) {
        @Nullable Object[] arguments = new Lifter(abi, toGuest).arguments(type, flat);
        Object result = call(abi.instance, arguments);
        DataType resultType = type.result();
        if (resultType == null) {
          return 0;
        }
        if (type.spillsResult()) {
          DataLayout layout = resultType.layout();
          long address = abi.region(flat[flat.length - 1], layout.size(), layout.alignment());
          new Lowerer(abi).lower(resultType, result, null, address);
          return 0;
        }
        new Lowerer(abi).lower(resultType, result, abi.single, 0);
        return abi.single[0];
      }
    };
  }

  /** The object that generated {@link Glue} calls. */
  protected @Nullable Object target() {
    return null;
  }
}
