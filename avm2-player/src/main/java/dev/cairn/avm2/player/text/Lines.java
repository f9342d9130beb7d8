package dev.cairn.avm2.player.text;

import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.geometry.Twips;
import dev.cairn.avm2.runtime.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The members of TextField that depend on layout. Every character is half as wide as its size. */
public final class Lines {
  private static final double WIDTH = 0.5;
  private static final double ASCENT = 0.9;
  private static final double DESCENT = 0.25;

  private record Line(int start, int end, double top, double width, double size, double leading) {
    double height() {
      return size * (ASCENT + DESCENT) + leading;
    }
  }

  private Lines() {}

  private static double advance(TextField field, int position) {
    Format format = field.text.formats.get(position);
    boolean isBreak = field.text.characters.charAt(position) == '\r';
    return isBreak ? 0 : format.number("size") * WIDTH + format.number("letterSpacing");
  }

  private static double width(TextField field, int start, int end) {
    double width = 0;
    for (int at = start; at < end; at++) {
      width += advance(field, at);
    }
    return width;
  }

  private static List<Line> layOut(TextField field) {
    StyledText text = field.text;
    field.avm().work(1L + text.length());
    List<Line> lines = new ArrayList<>();
    double room = field.wrappingWidth();
    double top = 0;
    int start = 0;
    do {
      int end = lineEnd(field, start, room);
      Format first = start < end ? text.formats.get(start) : field.format;
      double size = first.number("size");
      for (int at = start; at < end; at++) {
        size = Math.max(size, text.formats.get(at).number("size"));
      }
      Line line =
          new Line(start, end, top, width(field, start, end), size, first.number("leading"));
      lines.add(line);
      top += line.height();
      start =
          start < end && (end < text.length() || text.characters.charAt(end - 1) == '\r')
              ? end
              : -1;
    } while (start >= 0);
    return lines;
  }

  /** A line that is too long ends after its last space, if it has one. */
  private static int lineEnd(TextField field, int start, double room) {
    double width = 0;
    int afterSpace = 0;
    for (int at = start; at < field.text.length(); at++) {
      char c = field.text.characters.charAt(at);
      width += advance(field, at);
      if (c == '\r') {
        return at + 1;
      }
      if (width > room && c != ' ' && at > start) {
        return afterSpace > 0 ? afterSpace : at;
      }
      afterSpace = c == ' ' ? at + 1 : afterSpace;
    }
    return field.text.length();
  }

  private static Line line(TextField field, int index) {
    List<Line> lines = layOut(field);
    if (index < 0 || index >= lines.size()) {
      throw Errors.rangeError(2006);
    }
    return lines.get(index);
  }

  private static double inTwips(double pixels) {
    return Twips.toPixels(Math.rint(pixels * Twips.PER_PIXEL));
  }

  public static double getTextWidth(TextField self) {
    return inTwips(layOut(self).stream().mapToDouble(Line::width).max().orElse(0));
  }

  public static double getTextHeight(TextField self) {
    return self.text.length() == 0
        ? 0
        : inTwips(layOut(self).stream().mapToDouble(Line::height).sum());
  }

  public static int getNumLines(TextField self) {
    return layOut(self).size();
  }

  public static int getLineOffset(TextField self, int index) {
    return line(self, index).start();
  }

  public static int getLineLength(TextField self, int index) {
    Line line = line(self, index);
    return line.end() - line.start();
  }

  public static String getLineText(TextField self, int index) {
    Line line = line(self, index);
    return self.avm().counted(self.text.characters.substring(line.start(), line.end()));
  }

  public static @Nullable Object getLineMetrics(TextField self, int index) {
    Line line = line(self, index);
    return self.avm()
        .construct(
            "TextLineMetrics",
            TextField.GUTTER,
            inTwips(line.width()),
            inTwips(line.height()),
            inTwips(line.size() * ASCENT),
            inTwips(line.size() * DESCENT),
            line.leading());
  }

  private static int indexOf(TextField field, Predicate<Line> isWanted) {
    List<Line> lines = layOut(field);
    for (int i = 0; i < lines.size(); i++) {
      if (isWanted.test(lines.get(i))) {
        return i;
      }
    }
    return -1;
  }

  public static int getLineIndexOfChar(TextField self, int position) {
    return indexOf(self, line -> position >= line.start() && position < line.end());
  }

  public static int getLineIndexAtPoint(TextField self, double x, double y) {
    double down = y - TextField.GUTTER;
    return x < 0 || x > self.shownBox().width()
        ? -1
        : indexOf(self, line -> down >= line.top() && down < line.top() + line.height());
  }

  public static int getCharIndexAtPoint(TextField self, double x, double y) {
    int index = getLineIndexAtPoint(self, x, y);
    if (index < 0 || x < TextField.GUTTER) {
      return -1;
    }
    Line line = line(self, index);
    double right = TextField.GUTTER;
    for (int at = line.start(); at < line.end(); at++) {
      right += advance(self, at);
      if (x < right) {
        return at;
      }
    }
    return -1;
  }

  public static @Nullable Object getCharBoundaries(TextField self, int position) {
    int index = getLineIndexOfChar(self, position);
    if (index < 0 || advance(self, position) == 0) {
      return null;
    }
    Line line = line(self, index);
    double left = TextField.GUTTER + width(self, line.start(), position);
    return self.avm()
        .construct(
            "Rectangle",
            left,
            inTwips(TextField.GUTTER + line.top()),
            advance(self, position),
            inTwips(line.height()));
  }

  public static int getFirstCharInParagraph(TextField self, int position) {
    self.avm().work(self.text.length() / 16);
    return position < 0 || position > self.text.length()
        ? -1
        : self.text.characters.lastIndexOf("\r", position - 1) + 1;
  }

  public static int getParagraphLength(TextField self, int position) {
    int first = getFirstCharInParagraph(self, position);
    return first < 0
        ? -1
        : self.text.paragraphEnd(position) - first + (position == self.text.length() ? 1 : 0);
  }

  private static double roomDown(TextField field) {
    return field.shownBox().height() - 2 * TextField.GUTTER + 1 / Twips.PER_PIXEL;
  }

  public static int getMaxScrollV(TextField self) {
    double least = getTextHeight(self) - roomDown(self);
    int index = indexOf(self, line -> line.top() >= least);
    return index < 0 ? getNumLines(self) : index + 1;
  }

  public static int getScrollV(TextField self) {
    return Math.max(1, Math.min(getMaxScrollV(self), (int) Kept.number(self, "firstLine")));
  }

  public static void setScrollV(TextField self, int line) {
    Kept.put(self, "firstLine", Math.min(line, getMaxScrollV(self)));
  }

  public static int getBottomScrollV(TextField self) {
    double bottom = line(self, getScrollV(self) - 1).top() + roomDown(self);
    int beyond = indexOf(self, line -> line.top() + line.height() > bottom);
    return beyond < 0 ? getNumLines(self) : Math.max(beyond, getScrollV(self));
  }

  public static int getMaxScrollH(TextField self) {
    return (int) Math.max(0, getTextWidth(self) + 2 * TextField.GUTTER - self.shownBox().width());
  }

  public static int getScrollH(TextField self) {
    return Math.max(0, Math.min(getMaxScrollH(self), (int) Kept.number(self, "firstColumn")));
  }

  public static void setScrollH(TextField self, int pixels) {
    Kept.put(self, "firstColumn", Math.min(pixels, getMaxScrollH(self)));
  }
}
