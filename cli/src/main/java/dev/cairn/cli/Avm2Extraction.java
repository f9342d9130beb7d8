package dev.cairn.cli;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.player.Avm2Player;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.GuestException;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.files.HostProcess;
import dev.cairn.core.text.Printable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** {@code --extract}: writes what a movie holds, and what it loads, as files of one directory. */
final class Avm2Extraction implements BiConsumer<String, byte[]> {
  private static final int LONGEST_NAME = 100;

  /** A movie can load without end, and a disk must not fill up for it. */
  private static final long MOST_LOADED_BYTES = 1L << 30;

  private static final int MOST_LOADED_FILES = 10_000;

  /** A packed movie of a few kilobytes can hold a million. */
  private static final int MOST_BLOCKS = 100_000;

  /** What {@code inspect} gives a packed movie to unpack itself in. */
  private static final int UNPACKING_FRAMES = 30;

  private static final Limits UNPACKING =
      Limits.DEFAULT
          .withFuel(2_000_000_000)
          .withAllocation(1L << 30)
          .withTimeout(Duration.ofSeconds(20));

  private final Path directory;
  private final List<String> written = new ArrayList<>();
  private long loadedBytes;
  private int loads;

  Avm2Extraction(String name) {
    directory = HostProcess.path(name);
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      String reason = Files.exists(directory) ? "it is not a directory" : ErrorReport.reason(e);
      throw new UsageException(name + ": cannot write: " + reason);
    }
  }

  /**
   * Answers the names of the files. A movie that names {@code loadBytes} is played, without grants.
   */
  List<String> extract(Input input, Invocation invocation) {
    byte[] bytes = Avm2Tools.binary(input);
    SwfFile movie = SwfFile.within(bytes);
    if (movie == null) {
      write("code-1.abc", bytes);
      return written;
    }
    if (movie.blocks().size() > MOST_BLOCKS) {
      String message =
          "--extract saves at most "
              + MOST_BLOCKS
              + " blocks of code, and the movie has "
              + movie.blocks().size();
      throw new InputException(InputException.Kind.TOO_LARGE, Diagnostic.of(message))
          .inFile(input.name());
    }
    boolean mayUnpack = false;
    for (AbcBlock block : movie.blocks()) {
      write("code-" + (written.size() + 1) + suffix(block.name()) + ".abc", block.bytes());
      mayUnpack |= new String(block.bytes(), StandardCharsets.ISO_8859_1).contains("loadBytes");
    }
    Map<Integer, String> classes = new HashMap<>();
    movie.symbols().links().forEach(link -> classes.putIfAbsent(link.id(), link.className()));
    movie
        .symbols()
        .binaryData()
        .forEach(
            (id, data) ->
                write("data-" + id + suffix(classes.getOrDefault(id, "")) + extension(data), data));
    if (mayUnpack) {
      try {
        Avm2Player.builder(Avm2Run.load(input))
            .limits(UNPACKING)
            .onLoad(this)
            .build()
            .play(UNPACKING_FRAMES);
      } catch (GuestException | InputException stopped) {
        invocation.printError(
            Printable.line(
                input.name() + ": stopped while unpacking itself: " + stopped.getMessage()));
      }
    }
    return written;
  }

  @Override
  public void accept(String url, byte[] content) {
    loadedBytes += content.length;
    if (++loads > MOST_LOADED_FILES || loadedBytes > MOST_LOADED_BYTES) {
      throw new MemoryLimitException(
          "--extract saves at most " + MOST_LOADED_FILES + " loaded files, of 1 GiB in all");
    }
    write("loaded-" + loads + extension(content), content);
  }

  /** A guest's name, with nothing left of it that a file system or a shell would act on. */
  private static String suffix(String name) {
    String start = name.substring(0, Math.min(name.length(), LONGEST_NAME));
    return name.isEmpty() ? "" : "-" + start.replaceAll("[^A-Za-z0-9_]+", "_");
  }

  private static String extension(byte[] content) {
    if (SwfFile.isSwf(content)) {
      return ".swf";
    }
    return switch (new String(
        content, 0, Math.min(3, content.length), StandardCharsets.ISO_8859_1)) {
      case "\211PN" -> ".png";
      case "\377\330\377" -> ".jpg";
      case "GIF" -> ".gif";
      default -> ".bin";
    };
  }

  private void write(String name, byte[] content) {
    OutputFile.write(directory.resolve(name).toString(), out -> out.write(content));
    written.add(name);
  }
}
