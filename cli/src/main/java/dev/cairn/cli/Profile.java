package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.study.Region;
import dev.cairn.core.text.Printable;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** {@code run --profile}: samples a run, and writes its stacks however it ends. */
final class Profile implements AutoCloseable {
  private final String output;
  private final String title;
  private final OutputStream standardOutput;
  private final Sampler sampler;
  private final Thread onSignal;
  private final Map<String, String> foldedNames = new HashMap<>();
  private boolean written;

  /** Starts sampling. A name that cannot be written is refused now, and not after a long run. */
  Profile(String output, Input input, OutputStream standardOutput) {
    this.output = output;
    this.title = input.fileName();
    this.standardOutput = standardOutput;
    Path target = Path.of(output).toAbsolutePath();
    if (Files.isDirectory(target) || !Files.isDirectory(target.resolveSibling(""))) {
      throw new UsageException(
          output
              + ": cannot write: "
              + (Files.isDirectory(target) ? "it is a directory" : "no such directory"));
    }
    sampler = new Sampler();
    // Naming a deep stack recurses.
    onSignal =
        new Thread(null, null, "cairn-profile", 64 << 20) {
          @Override
          public void run() {
            try {
              write();
            } catch (IOException | RuntimeException nobodyToTell) {
              // The process is ending on a signal, and says so in its status.
            }
          }
        };
    Runtime.getRuntime().addShutdownHook(onSignal);
    sampler.start();
  }

  @Override
  public void close() throws IOException {
    try {
      write();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      } catch (IllegalStateException alreadyEnding) {
        // The hook finds the profile written.
      }
    }
  }

  private synchronized void write() throws IOException {
    if (written) {
      return;
    }
    written = true;
    Region stacks;
    try {
      stacks = sampler.finish(title);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return;
    }
    if (output.equals("-")) {
      write(stacks, standardOutput);
    } else {
      OutputFile.write(
          output,
          new OutputFile.Content() {
            @Override
            public void writeTo(OutputStream out) throws IOException {
              write(stacks, out);
            }
          });
    }
  }

  private void write(Region stacks, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    if (Page.isHtml(output)) {
      Page.FLAME_GRAPH.write(stacks, "of " + Sampler.INTERVAL_MILLIS + " ms", out);
    } else {
      writeFolded(stacks, new StringBuilder(), out);
    }
    out.flush();
  }

  /** Writes {@code outer;inner COUNT} for each stack that ends in or below a function. */
  private void writeFolded(Region function, StringBuilder path, Writer out) throws IOException {
    int length = path.length();
    long own = function.amount();
    for (Region callee : function.children()) {
      own -= callee.amount();
      String name = foldedNames.get(callee.name);
      if (name == null) {
        name = Printable.line(callee.name).replace(';', ':');
        foldedNames.put(callee.name, name);
      }
      writeFolded(callee, path.append(length == 0 ? "" : ";").append(name), out);
      path.setLength(length);
    }
    if (own > 0) {
      out.append(path).append(' ').append(Long.toString(own)).append('\n');
    }
  }
}
