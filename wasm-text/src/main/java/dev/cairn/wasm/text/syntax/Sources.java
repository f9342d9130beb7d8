package dev.cairn.wasm.text.syntax;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.IntList;
import dev.cairn.core.internal.SourceText;
import java.util.ArrayList;
import java.util.List;

/** The files of one module, laid end to end so that one int is a position in any of them. */
public final class Sources {
  private static final int MOST_CHARACTERS = 2_000_000_000;

  private final List<SourceText> files = new ArrayList<>();
  private final IntList starts = new IntList();
  private int end;

  public Sources(SourceText first) {
    add(first);
  }

  /** Adds a file, and returns the position of its first character. */
  public int add(SourceText file) {
    if (file.text().length() >= MOST_CHARACTERS - end) {
      throw new InputException(
          InputException.Kind.TOO_LARGE,
          file.diagnostic(0, "the text is past the limit of " + MOST_CHARACTERS + " characters"));
    }
    files.add(file);
    starts.add(end);
    end += file.text().length() + 1;
    return starts.last();
  }

  List<SourceText> files() {
    return files;
  }

  int fileIndex(int position) {
    return Search.lastAtOrBefore(starts, position);
  }

  int start(int fileIndex) {
    return starts.get(fileIndex);
  }

  /** The name of the file that holds a position. */
  public String fileName(int position) {
    return files.get(fileIndex(position)).name();
  }

  public Diagnostic diagnostic(int position, String message) {
    int file = fileIndex(position);
    return files.get(file).diagnostic(position - starts.get(file), message);
  }
}
