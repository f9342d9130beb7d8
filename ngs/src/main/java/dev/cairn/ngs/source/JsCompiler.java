package dev.cairn.ngs.source;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.jvm.FreshStack;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.io.Utf8;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;

/** Compiles NGS JavaScript source to the bytes of a {@code .jsc} file. */
public final class JsCompiler implements Callable<JsCompiler.Result> {
  public static final int MAX_SOURCE_BYTES = 16 << 20;

  /** Enough for the deepest nesting that is allowed, also in the interpreter. */
  private static final long STACK_BYTES = 16 << 20;

  /** After this much code, the file's statements go on in another function. */
  private static final int PART_BYTES = JscFile.MAX_FUNCTION_BYTES / 2;

  /** The file, and the places where NGS does not do what a reader expects. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares results.
  public record Result(byte[] bytes, List<Diagnostic> warnings) {}

  private final SourceText source;
  private final boolean unicode;
  private final String debugName;

  private JsCompiler(SourceText source, boolean unicode, String debugName) {
    this.source = source;
    this.unicode = unicode;
    this.debugName = debugName;
  }

  /**
   * Compiles a file. Its literals keep their bytes, except that UTF-16 becomes UTF-8.
   *
   * @param name the file's name in diagnostics
   * @param debugName its name in the guest's errors, as bytes; if empty, the file gets no lines
   */
  public static Result file(String name, byte[] bytes, String debugName) {
    requireSize(name, bytes.length);
    SourceText text;
    try {
      text = SourceText.decode(name, bytes);
    } catch (InputException notUnicode) {
      if (notUnicode.kind() == InputException.Kind.TOO_LARGE) {
        throw notUnicode;
      }
      boolean marked = bytes[0] == (byte) 0xef && bytes.length > 2 && bytes[1] == (byte) 0xbb;
      int skipped = marked ? 3 : 0;
      String raw = new String(bytes, skipped, bytes.length - skipped, StandardCharsets.ISO_8859_1);
      return new JsCompiler(new SourceText(name, raw), false, debugName).onItsOwnStack();
    }
    return new JsCompiler(text, true, debugName).onItsOwnStack();
  }

  /** What the guest's errors call a file: its name without the host's folders, as bytes. */
  public static String debugName(String path) {
    int folderEnd = Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar));
    return Utf8.toGuest(path.substring(folderEnd + 1));
  }

  private static void requireSize(String name, int size) {
    if (size > MAX_SOURCE_BYTES) {
      String message = "the source is past the limit of " + (MAX_SOURCE_BYTES >> 20) + " MiB";
      throw new InputException(InputException.Kind.TOO_LARGE, Diagnostic.of(message).inFile(name));
    }
  }

  private Result onItsOwnStack() {
    return FreshStack.callOnNewThread(this, STACK_BYTES);
  }

  @Override
  public Result call() {
    StatementParser parser = new StatementParser(new Tokens(source, unicode));
    FileBuilder file = new FileBuilder(source, debugName);
    StatementWriter part = StatementWriter.topLevel(file, JscFile.Function.TOP_LEVEL, 0);
    // The last statement that has code gives the file's result, so each waits for the next.
    Statement waiting = null;
    while (parser.hasNext()) {
      Statement next = parser.statement();
      if (hasNoCode(next)) {
        part.fileStatement(next);
        continue;
      }
      if (waiting != null) {
        part.fileStatement(waiting);
      }
      waiting = next;
      if (part.canEndAfter(PART_BYTES)) {
        String name = file.privateName();
        part.continueIn(name);
        part = StatementWriter.topLevel(file, name, next.at());
      }
    }
    if (waiting != null) {
      part.lastStatement(waiting);
    }
    part.finish();
    return new Result(file.encode(), List.copyOf(file.warnings));
  }

  private static boolean hasNoCode(Statement statement) {
    return statement instanceof Statement.Function
        || (statement instanceof Statement.Block block && block.body().isEmpty());
  }
}
