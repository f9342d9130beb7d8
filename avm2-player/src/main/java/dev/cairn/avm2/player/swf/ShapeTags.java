package dev.cairn.avm2.player.swf;

import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Contour;
import dev.cairn.avm2.runtime.Avm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads vector art, for its extent alone: colours and gradients are passed over. */
final class ShapeTags {
  private static final double FULL_RATIO = 65535;
  private static final int MITER_JOIN = 2;
  private static final int FIELDS_PER_STYLE = 8;

  /** One edge, or one move. A straight edge has its control point at its middle. */
  private record Edge(
      boolean isMove,
      boolean isCurved,
      int controlX,
      int controlY,
      int x,
      int y,
      @Nullable Contour left,
      @Nullable Contour right,
      @Nullable Contour stroke) {}

  private final Avm avm;
  private final Bits in;
  private final int code;
  private final boolean isMorph;
  private final double share;
  private final List<Contour> contours = new ArrayList<>();
  private final List<Contour> fills = new ArrayList<>();
  private final List<Contour> strokes = new ArrayList<>();

  private ShapeTags(Bits in, int code, double share, Avm avm) {
    this.avm = avm;
    this.in = in;
    this.code = code;
    this.isMorph = code == Tags.MORPH || code == Tags.MORPH_2;
    this.share = share;
  }

  static Symbol shape(Bits in, int code, Avm avm) {
    Bounds bounds = in.bounds();
    Bounds edges = code == Tags.SHAPE_4 ? in.bounds() : bounds;
    boolean isNonZero = code == Tags.SHAPE_4 && (in.u8() & 4) != 0;
    List<Contour> read = new ArrayList<>();
    return new Symbol.Shape(
        bounds,
        edges,
        () -> {
          if (read.isEmpty()) {
            ShapeTags reader = new ShapeTags(in.ahead(0), code, 0, avm);
            reader.readStyles();
            List<Edge> all = reader.readEdges(reader.in);
            read.addAll(reader.trace(all, all));
            if (isNonZero) {
              read.forEach(Contour::windNonZero);
            }
          }
          return read;
        });
  }

  static Symbol morph(Bits in, int code, Avm avm) {
    Bounds start = in.bounds();
    in.bounds(); // Those of the last form.
    if (code == Tags.MORPH_2) {
      in.bounds();
      in.bounds();
      in.u8();
    }
    int endOffset = in.i32();
    return new Symbol.Morph(
        start,
        ratio -> {
          ShapeTags reader = new ShapeTags(in.ahead(0), code, ratio / FULL_RATIO, avm);
          reader.readStyles();
          List<Edge> first = reader.readEdges(reader.in);
          return reader.trace(first, reader.readEdges(in.ahead(endOffset)));
        });
  }

  private void readStyles() {
    fills.clear();
    strokes.clear();
    for (int count = count(); count > 0 && !in.atEnd(); count--) {
      avm.countObjectWith(FIELDS_PER_STYLE);
      skipFill();
      fills.add(Contour.fill());
    }
    for (int count = count(); count > 0 && !in.atEnd(); count--) {
      avm.countObjectWith(FIELDS_PER_STYLE);
      int width = in.u16();
      strokes.add(Contour.stroke(isMorph ? between(width, in.u16()) : width));
      skipStroke();
    }
    contours.addAll(fills);
    contours.addAll(strokes);
  }

  private int count() {
    int count = in.u8();
    return count == 0xff && code != Tags.SHAPE ? in.u16() : count;
  }

  private int colorBytes() {
    return isMorph ? 8 : code == Tags.SHAPE || code == Tags.SHAPE_2 ? 3 : 4;
  }

  private void skipFill() {
    int type = in.u8();
    int forms = isMorph ? 2 : 1;
    if (type == 0) {
      in.skip(colorBytes());
      return;
    }
    boolean isBitmap = type >= 0x40;
    in.skip(isBitmap ? 2 : 0);
    for (int i = 0; i < forms; i++) {
      in.matrix();
    }
    if (!isBitmap) {
      boolean hasFocus = type == 0x13;
      in.skip((long) (in.u8() & 0x0f) * (forms + colorBytes()) + (hasFocus ? 2L * forms : 0));
    }
  }

  private void skipStroke() {
    int flags = code == Tags.SHAPE_4 || code == Tags.MORPH_2 ? in.u16() : 0;
    in.skip((flags >> 4 & 3) == MITER_JOIN ? 2 : 0);
    if ((flags & 8) != 0) {
      skipFill();
    } else {
      in.skip(colorBytes());
    }
  }

  private List<Edge> readEdges(Bits bits) {
    List<Edge> edges = new ArrayList<>();
    int sizes = bits.u8();
    @Nullable Contour[] styles = new Contour[3];
    int x = 0;
    int y = 0;
    while (!bits.atEnd()) {
      avm.work(1);
      avm.countObject();
      if (bits.flag()) {
        Edge edge = readEdge(bits, x, y, styles);
        edges.add(edge);
        x = edge.x;
        y = edge.y;
        continue;
      }
      int flags = bits.unsigned(5);
      if (flags == 0) {
        break;
      }
      if ((flags & 1) != 0) {
        int size = bits.unsigned(5);
        x = bits.signed(size);
        y = bits.signed(size);
        edges.add(new Edge(true, false, x, y, x, y, null, null, null));
      }
      int[] chosen = new int[styles.length];
      for (int i = 0; i < styles.length; i++) {
        chosen[i] =
            (flags >> (i + 1) & 1) == 0 ? -1 : bits.unsigned(i < 2 ? sizes >> 4 : sizes & 15);
      }
      if ((flags & 0x10) != 0 && !isMorph) {
        readStyles();
        sizes = bits.u8();
        Arrays.fill(styles, null);
      }
      for (int i = 0; i < styles.length; i++) {
        List<Contour> table = i < 2 ? fills : strokes;
        if (chosen[i] >= 0) {
          styles[i] = chosen[i] > 0 && chosen[i] <= table.size() ? table.get(chosen[i] - 1) : null;
        }
      }
    }
    return edges;
  }

  private static Edge readEdge(Bits bits, int x, int y, @Nullable Contour[] styles) {
    boolean isCurved = !bits.flag();
    int size = bits.unsigned(4) + 2;
    int controlX;
    int controlY;
    int endX;
    int endY;
    if (isCurved) {
      controlX = x + bits.signed(size);
      controlY = y + bits.signed(size);
      endX = controlX + bits.signed(size);
      endY = controlY + bits.signed(size);
    } else {
      boolean isSlanted = bits.flag();
      boolean isVertical = !isSlanted && bits.flag();
      endX = x + (isVertical ? 0 : bits.signed(size));
      endY = y + (isSlanted || isVertical ? bits.signed(size) : 0);
      controlX = (x + endX) / 2;
      controlY = (y + endY) / 2;
    }
    return new Edge(
        false, isCurved, controlX, controlY, endX, endY, styles[0], styles[1], styles[2]);
  }

  /** Follows two forms of the same edges in step. Either may move where the other does not. */
  private List<Contour> trace(List<Edge> first, List<Edge> last) {
    Edge from = new Edge(true, false, 0, 0, 0, 0, null, null, null);
    Edge to = from;
    for (int i = 0, j = 0; i < first.size() && j < last.size(); ) {
      int x0 = between(from.x, to.x);
      int y0 = between(from.y, to.y);
      if (first.get(i).isMove || last.get(j).isMove) {
        from = first.get(i).isMove ? first.get(i++) : from;
        to = last.get(j).isMove ? last.get(j++) : to;
        continue;
      }
      from = first.get(i++);
      to = last.get(j++);
      int[] points = {
        x0,
        y0,
        between(from.controlX, to.controlX),
        between(from.controlY, to.controlY),
        between(from.x, to.x),
        between(from.y, to.y)
      };
      boolean isCurved = from.isCurved || to.isCurved;
      add(from.stroke, points, isCurved, false);
      add(from.right, points, isCurved, false);
      add(from.left, points, isCurved, true);
    }
    return contours;
  }

  private void add(@Nullable Contour contour, int[] p, boolean isCurved, boolean isReversed) {
    if (contour == null) {
      return;
    }
    long added = isCurved ? Contour.CURVE_STEPS : 1;
    avm.grow(
        (contour.segments() + added) * Contour.BYTES_PER_SEGMENT,
        added * Contour.BYTES_PER_SEGMENT);
    int start = isReversed ? 4 : 0;
    int end = 4 - start;
    if (isCurved) {
      contour.curve(p[start], p[start + 1], p[2], p[3], p[end], p[end + 1]);
    } else {
      contour.line(p[start], p[start + 1], p[end], p[end + 1]);
    }
  }

  private int between(int first, int last) {
    return (int) Math.rint(first + share * ((double) last - first));
  }
}
