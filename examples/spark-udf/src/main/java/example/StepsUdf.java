package example;

import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import org.apache.spark.sql.api.java.UDF1;

/** Calls the guest for each row. Spark gives each task its own copy, and so its own instance. */
final class StepsUdf implements UDF1<Long, Integer> {
  private static final long serialVersionUID = 1;
  private static final long FUEL_PER_ROW = 100_000;

  interface Collatz {
    int steps(long start);
  }

  private final WasmModule module;
  private transient Instance instance;
  private transient Collatz guest;

  StepsUdf(WasmModule module) {
    this.module = module;
  }

  /** Null for a row that does not finish on its fuel. */
  @Override
  public Integer call(Long start) {
    if (instance == null) {
      instance = module.instantiate(Imports.NONE, Limits.DEFAULT.withFuel(0));
      guest = instance.exports(Collatz.class);
    }
    instance.setFuel(FUEL_PER_ROW);
    try {
      return guest.steps(start);
    } catch (FuelExhaustedException e) {
      return null;
    }
  }
}
