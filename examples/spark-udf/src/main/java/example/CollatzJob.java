package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.io.InputStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.types.DataTypes;

/** Finds the longest Collatz sequence below a million, with the steps counted in WebAssembly. */
public final class CollatzJob {
  private CollatzJob() {}

  public static void main(String[] args) throws IOException {
    WasmModule module;
    try (InputStream text = CollatzJob.class.getResourceAsStream("/collatz.wat")) {
      module = WasmModule.load(Wat.assemble(new String(text.readAllBytes(), UTF_8)));
    }
    try (SparkSession spark =
        SparkSession.builder()
            .master("local-cluster[2,1,1024]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.scheduler.minRegisteredResourcesRatio", 1)
            .config("spark.cores.max", 2)
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate()) {
      spark.udf().register("steps", new StepsUdf(module), DataTypes.IntegerType);
      // Where a row ran, and which copy of the module its task got.
      UDF0<String> place =
          () ->
              "process "
                  + ProcessHandle.current().pid()
                  + ", module "
                  + System.identityHashCode(module);
      spark.udf().register("place", place, DataTypes.StringType);
      spark
          .range(0, 1_000_000, 1, 16)
          .selectExpr("id", "steps(id) AS steps", "place() AS place")
          .cache()
          .createOrReplaceTempView("sequences");

      spark
          .sql(
              "SELECT max_by(id, steps) AS start, max(steps) AS steps, count_if(steps IS NULL) AS out_of_fuel FROM sequences")
          .show();
      System.out.println(
          "The driver is process "
              + ProcessHandle.current().pid()
              + ". Each executor compiled the module once:");
      spark.sql("SELECT place, count(*) AS rows FROM sequences GROUP BY place").show(false);
    }
  }
}
