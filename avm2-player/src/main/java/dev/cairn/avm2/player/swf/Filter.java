package dev.cairn.avm2.player.swf;

import java.util.ArrayList;
import java.util.List;

/** A filter on a placed object: its class, and its constructor's arguments. A List is an Array. */
public record Filter(String className, List<Object> arguments) {
  private static final int RGB = 0xffffff;
  private static final int INNER = 0x80;
  private static final int KNOCKOUT = 0x40;
  private static final int SHOWS_OBJECT = 0x20;
  private static final int ON_TOP = 0x10;

  /** Blur, angle, distance, strength and flags, as the filters that cast light all end. */
  private record Light(
      double blurX, double blurY, double degrees, double distance, double strength, int flags) {
    static Light read(Bits in, boolean hasDirection) {
      return new Light(
          in.fixed16(),
          in.fixed16(),
          hasDirection ? Math.toDegrees(in.fixed16()) : 0,
          hasDirection ? in.fixed16() : 0,
          in.fixed8(),
          in.u8());
    }

    boolean has(int flag) {
      return (flags & flag) != 0;
    }

    /** The arguments with which bevels and gradients end. */
    List<Object> bevelled() {
      String type = has(ON_TOP) ? "full" : has(INNER) ? "inner" : "outer";
      return List.of(blurX, blurY, strength, flags & 0x0f, type, has(KNOCKOUT));
    }
  }

  static List<Filter> readAll(Bits in) {
    List<Filter> filters = new ArrayList<>();
    for (int count = in.u8(); count > 0 && !in.atEnd(); count--) {
      filters.add(
          switch (in.u8()) {
            case 0 -> shadow(in, true);
            case 1 -> new Filter("BlurFilter", List.of(in.fixed16(), in.fixed16(), in.u8() >> 3));
            case 2 -> shadow(in, false);
            case 3 -> bevel(in);
            case 4 -> gradient(in, "GradientGlowFilter");
            case 5 -> convolution(in);
            case 6 -> new Filter("ColorMatrixFilter", List.of(floats(in, 20)));
            default -> gradient(in, "GradientBevelFilter");
          });
    }
    return filters;
  }

  private static Filter shadow(Bits in, boolean isCast) {
    int color = in.rgba();
    Light light = Light.read(in, isCast);
    List<Object> arguments = new ArrayList<>();
    if (isCast) {
      arguments.addAll(List.of(light.distance, light.degrees));
    }
    arguments.addAll(List.of(color & RGB, alpha(color), light.blurX, light.blurY, light.strength));
    arguments.addAll(List.of(light.flags & 0x1f, light.has(INNER), light.has(KNOCKOUT)));
    if (isCast) {
      arguments.add(!light.has(SHOWS_OBJECT));
    }
    return new Filter(isCast ? "DropShadowFilter" : "GlowFilter", arguments);
  }

  private static Filter bevel(Bits in) {
    int highlight = in.rgba();
    int shadow = in.rgba();
    Light light = Light.read(in, true);
    List<Object> arguments = new ArrayList<>(List.of(light.distance, light.degrees));
    arguments.addAll(List.of(highlight & RGB, alpha(highlight), shadow & RGB, alpha(shadow)));
    arguments.addAll(light.bevelled());
    return new Filter("BevelFilter", arguments);
  }

  private static Filter gradient(Bits in, String className) {
    List<Object> colors = new ArrayList<>();
    List<Object> alphas = new ArrayList<>();
    List<Object> ratios = new ArrayList<>();
    for (int count = in.u8(); count > 0 && !in.atEnd(); count--) {
      int color = in.rgba();
      colors.add(color & RGB);
      alphas.add(alpha(color));
    }
    while (ratios.size() < colors.size()) {
      ratios.add(in.u8());
    }
    Light light = Light.read(in, true);
    List<Object> arguments =
        new ArrayList<>(List.of(light.distance, light.degrees, colors, alphas, ratios));
    arguments.addAll(light.bevelled());
    return new Filter(className, arguments);
  }

  private static Filter convolution(Bits in) {
    int columns = in.u8();
    int rows = in.u8();
    double divisor = in.float32();
    double bias = in.float32();
    List<Object> matrix = floats(in, columns * rows);
    int color = in.rgba();
    int flags = in.u8();
    boolean keepsAlpha = (flags & 1) != 0;
    boolean clamps = (flags & 2) != 0;
    return new Filter(
        "ConvolutionFilter",
        List.of(
            columns, rows, matrix, divisor, bias, keepsAlpha, clamps, color & RGB, alpha(color)));
  }

  private static List<Object> floats(Bits in, int count) {
    List<Object> values = new ArrayList<>();
    while (values.size() < count && !in.atEnd()) {
      values.add(in.float32());
    }
    return values;
  }

  private static double alpha(int argb) {
    return (argb >>> 24) / 255.0;
  }
}
