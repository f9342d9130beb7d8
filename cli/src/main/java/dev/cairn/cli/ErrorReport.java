package dev.cairn.cli;

import dev.cairn.core.CairnException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestException;
import dev.cairn.core.InputException;
import dev.cairn.core.text.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.StringJoiner;

/** A failure as the user sees it: the text for standard error, and the exit status. */
record ErrorReport(String text, int status) {
  private static final int FRAMES_SHOWN = 40;

  /** Describes what went wrong while a command worked on {@code file}. */
  static ErrorReport of(Throwable failure, String file, boolean running) {
    String prefix = Printable.line(file.isEmpty() ? "cairn" : file) + ": ";
    String message = Printable.lines(String.valueOf(failure.getMessage()));
    int failed = running ? ExitStatus.GUEST_FAILED : ExitStatus.BAD_INPUT;
    if (failure instanceof InputException input) {
      StringJoiner lines = new StringJoiner("\n");
      for (Diagnostic diagnostic : input.diagnostics()) {
        lines.add(diagnostic.inFile(file).toString());
      }
      return new ErrorReport(lines.toString(), ExitStatus.BAD_INPUT);
    }
    if (failure instanceof GuestException guest) {
      boolean ranOut =
          guest instanceof FuelExhaustedException || guest instanceof DeadlineExceededException;
      return new ErrorReport(
          prefix + message + stack(guest.guestStack()),
          ranOut ? ExitStatus.OUT_OF_FUEL_OR_TIME : ExitStatus.GUEST_FAILED);
    }
    if (failure instanceof CairnException) {
      return new ErrorReport(prefix + message, failed);
    }
    if (failure instanceof Streams.OutputFailure output && output.isClosedPipe()) {
      return new ErrorReport("", ExitStatus.CLOSED_PIPE);
    }
    if (failure instanceof UsageException
        || failure instanceof Streams.OutputFailure
        || failure instanceof InvalidPathException) {
      return new ErrorReport("cairn: " + message, ExitStatus.USAGE);
    }
    Throwable unwrapped = failure instanceof UncheckedIOException ? failure.getCause() : failure;
    if (unwrapped instanceof IOException io) {
      String place = io instanceof FileSystemException e ? e.getFile() + ": " : "";
      return new ErrorReport("cairn: " + Printable.line(place + reason(io)), ExitStatus.USAGE);
    }
    if (failure instanceof OutOfMemoryError) {
      return new ErrorReport(
          prefix + "out of memory; give Java more with CAIRN_OPTS=-Xmx8g, for example", failed);
    }
    if (failure instanceof StackOverflowError && running) {
      return new ErrorReport(prefix + "call stack exhausted", failed);
    }
    return new ErrorReport(
        prefix
            + "internal error: "
            + Printable.lines(failure.toString())
            + "\nThis is a fault in Cairn. --debug shows where.",
        ExitStatus.INTERNAL_ERROR);
  }

  /** Why a file operation failed, without the name of the file or of the exception. */
  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException file ? file.getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }

  private static String stack(List<String> frames) {
    StringBuilder text = new StringBuilder();
    int at = 0;
    for (int shown = 0; at < frames.size() && shown < FRAMES_SHOWN; shown++) {
      String frame = frames.get(at);
      int first = at;
      while (at < frames.size() && frames.get(at).equals(frame)) {
        at++;
      }
      text.append("\n  at ").append(Printable.line(frame));
      if (at - first > 1) {
        text.append(" (").append(at - first).append(" times)");
      }
    }
    if (at < frames.size()) {
      text.append("\n  ... and ").append(frames.size() - at).append(" more");
    }
    return text.toString();
  }

  ErrorReport withJavaStack(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    String lines = trace.toString().replace("\t", "  ").replace("\r", "").stripTrailing();
    return new ErrorReport(text + "\n" + Printable.lines(lines), status);
  }

  /** Prints the report and returns the exit status. */
  int print(Streams streams) {
    streams.flushQuietly();
    try {
      if (!text.isEmpty()) {
        streams.printError(text);
      }
    } catch (Streams.OutputFailure nowhereToReport) {
      // The exit status still tells.
    }
    return status;
  }
}
