package dev.cairn.component.text.wat;

import dev.cairn.component.types.Sort;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Writes indented lines, and counts the items of the scope that they belong to. */
final class Listing implements Appendable {
  private final Appendable out;
  private final Deque<int[]> counts = new ArrayDeque<>();
  private int depth;
  private boolean atLineStart = true;

  Listing(Appendable out) {
    this.out = out;
  }

  void line(String text) throws IOException {
    append(text).append('\n');
  }

  /** Writes a line, and indents those that follow. */
  void open(String text) throws IOException {
    line(text);
    depth++;
  }

  void close(String text) throws IOException {
    depth--;
    line(text);
  }

  void openScope(String text) throws IOException {
    open(text);
    counts.push(new int[Sort.values().length]);
  }

  void closeScope(String text) throws IOException {
    counts.pop();
    close(text);
  }

  /** Takes the next index of a sort, as a comment. */
  String index(Sort sort) {
    return " (;" + counts.element()[sort.ordinal()]++ + ";)";
  }

  @Override
  public Listing append(@Nullable CharSequence text) throws IOException {
    String whole = String.valueOf(text);
    for (int start = 0; start < whole.length(); ) {
      int end = whole.indexOf('\n', start) + 1;
      if (atLineStart) {
        out.append("  ".repeat(depth));
      }
      atLineStart = end > 0;
      end = end > 0 ? end : whole.length();
      out.append(whole.substring(start, end));
      start = end;
    }
    return this;
  }

  @Override
  public Listing append(@Nullable CharSequence text, int start, int end) throws IOException {
    return append(String.valueOf(text).substring(start, end));
  }

  @Override
  public Listing append(char c) throws IOException {
    return append(String.valueOf(c));
  }
}
