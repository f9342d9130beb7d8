package dev.cairn.cli;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.files.HostProcess;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an adapter gets from the command line and the process. */
final class Invocation {
  /** A directory that {@code --dir} or {@code --dir-ro} granted. It exists. */
  record Grant(Path host, String guest, boolean readOnly) {}

  private final Arguments arguments;
  private final Streams streams;
  private final @Nullable String fragment;
  private @Nullable InputException faultAfterOutput;

  Invocation(Arguments arguments, Streams streams, @Nullable String fragment) {
    this.arguments = arguments;
    this.streams = streams;
    this.fragment = fragment;
  }

  boolean has(Option option) {
    return arguments.options().containsKey(option);
  }

  @Nullable String value(Option option) {
    List<String> values = values(option);
    return values.isEmpty() ? null : values.get(0);
  }

  List<String> values(Option option) {
    return arguments.options().getOrDefault(option, List.of());
  }

  /** The {@code KEY=VALUE} values of an option, in order. */
  Map<String, String> pairs(Option option) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : values(option)) {
      int equals = pair.indexOf('=');
      if (equals <= 0) {
        throw new UsageException(
            option.longName + ": expected " + option.valueLabel + ", found '" + pair + "'");
      }
      pairs.put(pair.substring(0, equals), pair.substring(equals + 1));
    }
    return pairs;
  }

  /** What follows {@code --}. */
  List<String> guestArguments() {
    return arguments.guest();
  }

  /** What follows the {@code #} of {@code FILE#f(1)}. Only WMLScript is given one. */
  @Nullable String fragment() {
    return fragment;
  }

  Limits limits() {
    Limits limits = Limits.DEFAULT;
    for (String text : values(Option.FUEL)) {
      limits = limits.withFuel(Quantities.count(Option.FUEL, text));
    }
    for (String text : values(Option.TIMEOUT)) {
      limits = limits.withTimeout(Quantities.time(Option.TIMEOUT, text));
    }
    for (String text : values(Option.MAX_MEMORY)) {
      limits = limits.withMemory(Quantities.size(Option.MAX_MEMORY, text));
    }
    return limits;
  }

  /** The directories of {@code --dir}, then those of {@code --dir-ro}. */
  List<Grant> grants() {
    List<Grant> grants = new ArrayList<>();
    for (Option option : List.of(Option.DIR, Option.DIR_RO)) {
      for (String text : values(option)) {
        int separator = text.indexOf("::");
        String host = separator < 0 ? text : text.substring(0, separator);
        String guest = separator < 0 ? text : text.substring(separator + 2);
        if (host.isEmpty() || guest.isEmpty()) {
          throw new UsageException(
              option.longName + ": expected " + option.valueLabel + ", found '" + text + "'");
        }
        if (!Files.isDirectory(HostProcess.path(host))) {
          throw new UsageException(option.longName + ": " + host + " is not a directory");
        }
        grants.add(new Grant(HostProcess.path(host), guest, option == Option.DIR_RO));
      }
    }
    return grants;
  }

  /**
   * Reads the files of {@code --load}, which must be of this format. The caller names the library
   * in its faults, with {@link InputException#inFile}.
   */
  List<Input> libraries(Format format) {
    List<Input> libraries = new ArrayList<>();
    for (String name : values(Option.LOAD)) {
      Input library = Input.read(name);
      Format found = Formats.of(library);
      if (!found.name().equals(format.name())) {
        throw library.refused(
            InputException.Kind.UNLINKABLE,
            "expected a library in " + format.name() + ", found " + found.name());
      }
      libraries.add(library);
    }
    return libraries;
  }

  /** Where compiled code is kept, or null if it is not to be. The directory may not exist yet. */
  @Nullable Path cacheDirectory() {
    return has(Option.NO_CACHE)
        ? null
        : CacheLocation.of(System.getenv(), System.getProperty("java.io.tmpdir"));
  }

  /** Standard input. Reading it first flushes standard output, so that a prompt shows. */
  InputStream in() {
    return streams.in;
  }

  /**
   * Standard output, buffered, and flushed by the command. A failed write throws an unchecked
   * {@link Streams.OutputFailure}, which has to pass through the guest.
   */
  OutputStream out() {
    return streams.out;
  }

  /** Standard error. Writing it first flushes standard output. */
  OutputStream err() {
    return streams.err;
  }

  /** Whether the standard stream with this descriptor, 0 to 2, is a terminal. */
  boolean isTerminal(int descriptor) {
    return streams.isTerminal(descriptor);
  }

  /** Writes a line to standard output, in UTF-8. Pass guest text through {@code Printable}. */
  void println(String line) {
    streams.println(line);
  }

  /** Writes a line to standard error, in UTF-8. Pass guest text through {@code Printable}. */
  void printError(String line) {
    streams.printError(line);
  }

  /** Has {@code dis} report a fault of the input, and fail, once it has written all of its text. */
  void failAfterOutput(InputException fault) {
    faultAfterOutput = fault;
  }

  @Nullable InputException faultAfterOutput() {
    return faultAfterOutput;
  }

  /** Names the work that is going on, for a terminal to show if it lasts. */
  void progress(String work) {
    streams.progress.begin(work);
  }
}
