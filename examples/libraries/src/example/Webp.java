package example;

import dev.cairn.emscripten.Emscripten;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The WebP encoder. It has minified names, and offers its one function through Embind. */
public final class Webp extends EmscriptenLibrary {
  /** Every field of WebPConfig, as the package sets it by default. */
  private static final String DEFAULTS =
      """
      quality=75 target_size=0 target_PSNR=0 method=4 sns_strength=50 filter_strength=60
      filter_sharpness=0 filter_type=1 partitions=0 segments=4 pass=1 show_compressed=0
      preprocessing=0 autofilter=0 partition_limit=0 alpha_compression=1 alpha_filtering=1
      alpha_quality=100 lossless=0 exact=0 image_hint=0 emulate_jpeg_size=0 thread_level=0
      low_memory=0 near_lossless=100 use_delta_palette=0 use_sharp_yuv=0
      """;

  public Webp(Path packages, boolean simd) throws IOException {
    this(packages + "/@jsquash/webp/codec/enc/webp_enc" + (simd ? "_simd" : ""));
  }

  private Webp(String stem) throws IOException {
    super(WasmModule.load(Path.of(stem + ".wasm")), Emscripten.builder().glue(Path.of(stem + ".js")));
  }

  public byte[] encode(Instance instance, byte[] rgba, int width, int height) {
    Map<String, Integer> options = new HashMap<>();
    for (String option : DEFAULTS.split("\\s+")) {
      options.put(option.split("=")[0], Integer.valueOf(option.split("=")[1]));
    }
    if (host.embind(instance).call("encode", rgba, width, height, options) instanceof byte[] file) {
      return file;
    }
    throw new IllegalArgumentException("the image cannot be encoded");
  }

  /** A square picture with smooth parts, edges and fine detail. */
  public static byte[] testPicture(int side) {
    byte[] rgba = new byte[4 * side * side];
    for (int i = 0; i < side * side; i++) {
      int x = i % side;
      int y = i / side;
      rgba[4 * i] = (byte) (x + y);
      rgba[4 * i + 1] = (byte) ((x * x + y * y) >> 7);
      rgba[4 * i + 2] = (byte) (x ^ y);
      rgba[4 * i + 3] = (byte) 255;
    }
    return rgba;
  }
}
