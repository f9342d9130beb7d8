package dev.cairn.cli;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.files.BlockingInput;
import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.Meter;
import dev.cairn.core.text.Printable;
import dev.cairn.wmlscript.Dialogs;
import dev.cairn.wmlscript.format.CharacterSets;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** WMLScript's dialogs: questions go to standard error, and each answer is a line of input. */
final class TerminalDialogs implements Dialogs {
  private static final int LONGEST_ANSWER = 1 << 20;

  private final Invocation invocation;
  private final InputStream in;

  TerminalDialogs(Invocation invocation, Meter clock) {
    this.invocation = invocation;
    this.in = new BlockingInput(invocation.in()).stoppedBy(clock);
  }

  @Override
  public String prompt(String message, String defaultInput) {
    String answer = ask(message + (defaultInput.isEmpty() ? "" : " [" + defaultInput + "]"));
    return answer == null || answer.isEmpty() ? defaultInput : answer;
  }

  /** The end of the input cancels. So does an answer that is not understood, unless typed. */
  @Override
  public boolean confirm(String message, String ok, String cancel) {
    String first = ok.isEmpty() ? "OK" : ok;
    String second = cancel.isEmpty() ? "Cancel" : cancel;
    while (true) {
      String line = ask(message + " [y = " + first + ", n = " + second + "]");
      String answer = line == null ? "" : line.strip().toLowerCase(Locale.ROOT);
      if (line == null || answer.equalsIgnoreCase(second)) {
        return false;
      }
      if (answer.equalsIgnoreCase(first) || answer.equals("y") || answer.equals("yes")) {
        return true;
      }
      if (answer.equals("n") || answer.equals("no") || !invocation.isTerminal(0)) {
        return false;
      }
    }
  }

  /** It does not wait: the message stays on the screen anyway. */
  @Override
  public void alert(String message) {
    invocation.printError(Printable.lines(message));
  }

  /** The answer, or null at the end of the input. */
  private @Nullable String ask(String question) {
    try {
      String text = Printable.lines(question) + (invocation.isTerminal(0) ? " " : "\n");
      invocation.err().write(text.getBytes(StandardCharsets.UTF_8));
      invocation.err().flush();
      return readLine();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The next line of input, or null at its end. */
  @Nullable String readLine() throws IOException {
    ByteWriter line = new ByteWriter();
    int next = in.read();
    if (next < 0) {
      return null;
    }
    for (; next >= 0 && next != '\n'; next = in.read()) {
      if (line.size() == LONGEST_ANSWER) {
        throw new MemoryLimitException("a line of input is past the limit of 1 MiB");
      }
      line.u8(next);
    }
    String text = CharacterSets.decodeUnlabelled(line.toByteArray());
    return text.substring(
        text.startsWith("\uFEFF") ? 1 : 0, text.length() - (text.endsWith("\r") ? 1 : 0));
  }
}
