package dev.cairn.avm2.player.drawing;

import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.IntVector;
import dev.cairn.avm2.runtime.NumberVector;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.runtime.VectorObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The members of Graphics that draw whole figures and paths, and those of GraphicsPath. */
public final class Figures {
  private static final int MOVE = 1;
  private static final int LINE = 2;
  private static final int CURVE = 3;
  private static final int WIDE_MOVE = 4;
  private static final int WIDE_LINE = 5;
  private static final int CUBIC = 6;

  /** How many numbers each command of a path takes. */
  private static final int[] OPERANDS = {0, 2, 2, 4, 4, 4, 6};

  /** Where the controls of a cubic curve lie that follows a quarter of a circle. */
  private static final double ARC = 0.5522847498307936;

  private Figures() {}

  public static void drawRect(Graphics self, double x, double y, double width, double height) {
    requireNumbers(x, y, width, height);
    self.moveTo(x, y);
    self.lineTo(x + width, y);
    self.lineTo(x + width, y + height);
    self.lineTo(x, y + height);
    self.lineTo(x, y);
  }

  private static void requireNumbers(double... values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        throw Errors.argumentError(2004);
      }
    }
  }

  public static void drawCircle(Graphics self, double x, double y, double radius) {
    drawEllipse(self, x - radius, y - radius, 2 * radius, 2 * radius);
  }

  public static void drawEllipse(Graphics self, double x, double y, double width, double height) {
    double[] radii = {width / 2, height / 2};
    rounded(self, new double[] {x, y, x + width, y + height}, radii, radii, radii, radii);
  }

  public static void drawRoundRect(
      Graphics self, double x, double y, double width, double height, double across, double down) {
    requireNumbers(x, y, width, height);
    double[] radii = {
      radius(across / 2, width), radius((Double.isNaN(down) ? across : down) / 2, height)
    };
    rounded(self, new double[] {x, y, x + width, y + height}, radii, radii, radii, radii);
  }

  private static double radius(double wanted, double side) {
    return Math.copySign(wanted > 0 ? Math.min(wanted, Math.abs(side) / 2) : 0, side);
  }

  public static void drawRoundRectComplex(
      Graphics self,
      double x,
      double y,
      double width,
      double height,
      double topLeft,
      double topRight,
      double bottomLeft,
      double bottomRight) {
    double[][] corners = new double[4][];
    double[] wanted = {bottomRight, bottomLeft, topLeft, topRight};
    for (int i = 0; i < corners.length; i++) {
      corners[i] = new double[] {radius(wanted[i], width), radius(wanted[i], height)};
    }
    rounded(self, new double[] {x, y, x + width, y + height}, corners);
  }

  /** The box is left, top, right and bottom. The corners go clockwise from the bottom right. */
  private static void rounded(Graphics self, double[] box, double[]... corners) {
    self.moveTo(box[2], box[3] - corners[0][1]);
    for (int i = 0; i < corners.length; i++) {
      boolean isRight = i == 0 || i == 3;
      double x = box[isRight ? 2 : 0];
      double y = box[i < 2 ? 3 : 1];
      double inX = isRight ? -corners[i][0] : corners[i][0];
      double inY = i < 2 ? -corners[i][1] : corners[i][1];
      double nearX = x + inX * (1 - ARC);
      double nearY = y + inY * (1 - ARC);
      if (i % 2 == 0) {
        self.lineTo(x, y + inY);
        self.cubicCurveTo(x, nearY, nearX, y, x + inX, y);
      } else {
        self.lineTo(x + inX, y);
        self.cubicCurveTo(nearX, y, x, nearY, x, y + inY);
      }
    }
    self.lineTo(box[2], box[3] - corners[0][1]);
  }

  public static void drawPath(
      Graphics self,
      @Nullable IntVector commands,
      @Nullable NumberVector data,
      @Nullable String winding) {
    if (!"evenOdd".equals(winding) && !"nonZero".equals(winding)) {
      throw Errors.argumentError(2008, "winding");
    }
    if (commands == null || data == null || commands.getLength() == 0) {
      return;
    }
    if (data.getLength() % 2 != 0) {
      throw Errors.argumentError(2004);
    }
    if ("nonZero".equals(winding)) {
      self.windNonZero();
    }
    for (int i = 0, at = 0; i < commands.getLength(); i++) {
      self.avm().work(1);
      int command = commands.at(i);
      if (command < 0 || command > CUBIC || at + OPERANDS[command] > data.getLength()) {
        return;
      }
      at += OPERANDS[command];
      follow(self, command, data, at);
    }
  }

  /** The command's numbers end at a position. */
  private static void follow(Graphics self, int command, NumberVector data, int end) {
    double x = command == 0 ? 0 : data.at(end - 2);
    double y = command == 0 ? 0 : data.at(end - 1);
    switch (command) {
      case MOVE, WIDE_MOVE -> self.moveTo(x, y);
      case LINE, WIDE_LINE -> self.lineTo(x, y);
      case CURVE -> self.curveTo(data.at(end - 4), data.at(end - 3), x, y);
      case CUBIC ->
          self.cubicCurveTo(
              data.at(end - 6), data.at(end - 5), data.at(end - 4), data.at(end - 3), x, y);
      default -> {}
    }
  }

  public static void drawTriangles(
      Graphics self,
      @Nullable NumberVector vertices,
      @Nullable IntVector indices,
      @Nullable NumberVector texture,
      @Nullable String culling) {
    if (culling == null || !List.of("none", "positive", "negative").contains(culling)) {
      throw Errors.argumentError(2004);
    }
    if (vertices == null) {
      return;
    }
    int points = vertices.getLength() / 2;
    int corners = indices == null ? points : indices.getLength();
    if (vertices.getLength() % 2 != 0 || corners % 3 != 0) {
      throw Errors.argumentError(2004);
    }
    for (int first = 0; first < corners; first += 3) {
      double[] xs = new double[3];
      double[] ys = new double[3];
      for (int i = 0; i < 3; i++) {
        int point = indices == null ? first + i : indices.at(first + i);
        if (point < 0 || point >= points) {
          return;
        }
        xs[i] = vertices.at(2 * point);
        ys[i] = vertices.at(2 * point + 1);
      }
      self.avm().work(1);
      double area = (xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0]);
      if (!culling.equals(area > 0 ? "positive" : "negative")) {
        self.moveTo(xs[2], ys[2]);
        for (int i = 0; i < 3; i++) {
          self.lineTo(xs[i], ys[i]);
        }
      }
    }
  }

  public static void drawGraphicsData(Graphics self, @Nullable VectorObject items) {
    for (int i = 0; items != null && i < items.getLength(); i++) {
      self.avm().work(1);
      if (items.load(i) instanceof ScriptObject item) {
        draw(self, item);
      }
    }
  }

  private static void draw(Graphics self, ScriptObject item) {
    switch (item.traits.nearestBuiltin().name) {
      case "GraphicsEndFill" -> self.endFill();
      case "GraphicsSolidFill",
          "GraphicsGradientFill",
          "GraphicsBitmapFill",
          "GraphicsShaderFill" ->
          self.beginFill(Values.NO_ARGUMENTS);
      case "GraphicsStroke" ->
          self.lineStyle(
              Kept.get(item, "fill") == null ? Double.NaN : Kept.number(item, "thickness"),
              Values.NO_ARGUMENTS);
      case "GraphicsPath" ->
          drawPath(
              self,
              (IntVector) Kept.get(item, "commands"),
              (NumberVector) Kept.get(item, "data"),
              (String) Kept.get(item, "winding"));
      case "GraphicsTrianglePath" ->
          drawTriangles(
              self,
              (NumberVector) Kept.get(item, "vertices"),
              (IntVector) Kept.get(item, "indices"),
              null,
              (String) Kept.get(item, "culling"));
      default -> {}
    }
  }

  private static void extend(ScriptObject path, int command, double... operands) {
    ((IntVector) vector(path, "commands", "int")).add(command);
    NumberVector data = (NumberVector) vector(path, "data", "Number");
    for (double operand : operands) {
      data.add(operand);
    }
  }

  private static Object vector(ScriptObject path, String property, String element) {
    Object vector = Kept.get(path, property);
    if (vector == null) {
      vector = VectorObject.of(path.avm().vectorType(path.avm().type(element)));
      Kept.put(path, property, vector);
    }
    return vector;
  }

  public static void addMove(ScriptObject path, double x, double y) {
    extend(path, MOVE, x, y);
  }

  public static void addLine(ScriptObject path, double x, double y) {
    extend(path, LINE, x, y);
  }

  public static void addWideMove(ScriptObject path, double x, double y) {
    extend(path, WIDE_MOVE, 0, 0, x, y);
  }

  public static void addWideLine(ScriptObject path, double x, double y) {
    extend(path, WIDE_LINE, 0, 0, x, y);
  }

  public static void addCurve(ScriptObject path, double x1, double y1, double x, double y) {
    extend(path, CURVE, x1, y1, x, y);
  }

  public static void addCubic(
      ScriptObject path, double x1, double y1, double x2, double y2, double x, double y) {
    extend(path, CUBIC, x1, y1, x2, y2, x, y);
  }
}
