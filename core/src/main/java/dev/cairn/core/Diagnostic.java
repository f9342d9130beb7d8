package dev.cairn.core;

import dev.cairn.core.text.Printable;
import java.io.Serializable;
import java.util.Locale;

/** One fault in an input, with its place: a line and column in text, or an offset in bytecode. */
public final class Diagnostic implements Serializable {
  private static final long serialVersionUID = 1;

  /** Generated text has very long lines; this much is shown on each side of the caret. */
  private static final int EXCERPT_RADIUS = 80;

  private final String message;
  private final String file;
  private final long offset;
  private final int line;
  private final int column;
  private final String excerpt;

  private Diagnostic(
      String message, String file, long offset, int line, int column, String excerpt) {
    this.message = message;
    this.file = file;
    this.offset = offset;
    this.line = line;
    this.column = column;
    this.excerpt = excerpt;
  }

  /** A fault of the input as a whole. */
  public static Diagnostic of(String message) {
    return new Diagnostic(message, "", -1, 0, 0, "");
  }

  /** A fault at a byte offset. */
  public static Diagnostic atOffset(long offset, String message) {
    return new Diagnostic(message, "", offset, 0, 0, "");
  }

  /**
   * A fault in text. Lines and columns count from 1; columns count code points.
   *
   * @param text the input, or at least the line of the fault; its lines end with a line feed
   * @param index where the fault is in {@code text}
   */
  public static Diagnostic inText(
      String file, int line, int column, CharSequence text, int index, String message) {
    return new Diagnostic(message, file, -1, line, column, excerpt(text, index));
  }

  private static String excerpt(CharSequence text, int index) {
    int shown = 0;
    int start = index;
    for (; shown < EXCERPT_RADIUS && start > 0 && text.charAt(start - 1) != '\n'; shown++) {
      start = Character.offsetByCodePoints(text, start, -1);
    }
    int end = index;
    for (; shown < 2 * EXCERPT_RADIUS && end < text.length() && text.charAt(end) != '\n'; shown++) {
      end = Character.offsetByCodePoints(text, end, 1);
    }
    String before = printable(text.subSequence(start, index));
    String indent = " ".repeat(before.codePointCount(0, before.length()));
    return "  " + before + printable(text.subSequence(index, end)) + "\n  " + indent + "^";
  }

  private static String printable(CharSequence text) {
    return Printable.line(text.toString().replace('\t', ' '));
  }

  /** What is wrong, without the place. */
  public String message() {
    return message;
  }

  /** The input's name, or the empty string if it has none. */
  public String file() {
    return file;
  }

  /** The byte offset, or -1 if the fault is not in bytecode. */
  public long offset() {
    return offset;
  }

  /** The line, or 0 if the fault is not in text. */
  public int line() {
    return line;
  }

  /** The column, or 0 if the fault is not in text. */
  public int column() {
    return column;
  }

  /** This diagnostic, naming {@code file} unless it names one already. */
  public Diagnostic inFile(String file) {
    return this.file.isEmpty()
        ? new Diagnostic(message, file, offset, line, column, excerpt)
        : this;
  }

  /** The place, the message and, for text, the line with a caret. Safe to print on a terminal. */
  @Override
  public String toString() {
    String name = Printable.line(file);
    String text = Printable.lines(message);
    if (line > 0) {
      String place = (name.isEmpty() ? "" : name + ":") + line + ":" + column;
      return place + ": " + text + "\n" + excerpt;
    }
    String place = offset < 0 ? "" : String.format(Locale.ROOT, "at byte %d (0x%<x): ", offset);
    return (name.isEmpty() ? "" : name + ": ") + place + text;
  }
}
