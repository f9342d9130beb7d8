package dev.cairn.avm2.text;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.text.Printable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** Where the printer writes. It has a budget, since a short file can name a long string often. */
final class Output {
  private final Appendable target;
  private final long budget;
  private long written;

  Output(Appendable target, long budget) {
    this.target = target;
    this.budget = budget;
  }

  Output add(String text) {
    written += text.length();
    if (written > budget) {
      throw new InputException(
          InputException.Kind.TOO_LARGE,
          Diagnostic.of("the text would be past the limit of " + budget + " characters"));
    }
    try {
      target.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  Output add(int number) {
    return add(Integer.toString(number));
  }

  Output flags(Map<String, Integer> words, int flags) {
    for (Map.Entry<String, Integer> word : words.entrySet()) {
      if ((flags & word.getValue()) != 0) {
        add(" ").add(word.getKey());
      }
    }
    return this;
  }

  static String quoted(String text) {
    String escaped =
        text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
            .replace("\t", "\\t");
    return '"' + Printable.line(escaped) + '"';
  }

  /** The text bare if it is a word, and otherwise quoted. */
  static String identifier(String text) {
    boolean word = !text.isEmpty() && Keywords.startsWord(text.charAt(0));
    for (int i = 1; word && i < text.length(); i++) {
      word = Keywords.continuesWord(text.charAt(i));
    }
    return word ? text : quoted(text);
  }
}
