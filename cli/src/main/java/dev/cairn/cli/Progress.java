package dev.cairn.cli;

import dev.cairn.core.text.Printable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that names slow work. Any other use of the terminal takes it away. */
final class Progress {
  private static final long QUIET_NANOS = 2_000_000_000L;
  private static final String CLEAR_LINE = "\r\u001b[K";

  /** A line that wraps cannot be cleared. */
  private static final int LONGEST_LABEL = 64;

  private final OutputStream terminal;
  private final long started = System.nanoTime();
  private volatile @Nullable String work;
  private boolean shown;

  Progress(OutputStream terminal) {
    this.terminal = terminal;
  }

  void begin(String work) {
    this.work = work;
  }

  void end() {
    if (work != null) {
      clear();
    }
  }

  private synchronized void clear() {
    work = null;
    if (shown) {
      shown = false;
      write(CLEAR_LINE);
    }
  }

  /** Redraws the line as it should look at this {@link System#nanoTime}. */
  synchronized void tick(long now) {
    String current = work;
    if (current != null && now - started >= QUIET_NANOS) {
      String label = Printable.line(current);
      if (label.length() > LONGEST_LABEL) {
        label = label.substring(0, LONGEST_LABEL);
      }
      shown = true;
      write(CLEAR_LINE + label + " ... " + (now - started) / 1_000_000_000 + "s");
    }
  }

  private void write(String text) {
    try {
      terminal.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException terminalIsGone) {
      work = null;
    }
  }
}
