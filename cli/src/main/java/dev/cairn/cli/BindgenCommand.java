package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cairn.component.text.Bindgen;
import dev.cairn.core.files.HostProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;

/** {@code cairn bindgen}: writes typed Java sources for a component or for WIT. */
final class BindgenCommand {
  private BindgenCommand() {}

  static int run(String file, Invocation invocation) throws IOException {
    Bindgen bindgen = Bindgen.of(HostProcess.path(file));
    Map<String, String> sources;
    try {
      sources = bindgen.sources(requireNonNull(invocation.value(Option.PACKAGE)));
    } catch (IllegalArgumentException e) {
      throw new UsageException(Option.PACKAGE.longName + ": " + e.getMessage());
    }
    String root = requireNonNull(invocation.value(Option.OUTPUT));
    if (Files.exists(HostProcess.path(root)) && !Files.isDirectory(HostProcess.path(root))) {
      throw new UsageException(root + " is not a directory");
    }
    for (Map.Entry<String, String> source : sources.entrySet()) {
      String name = root + "/" + source.getKey();
      Files.createDirectories(HostProcess.path(name).resolveSibling(""));
      OutputFile.write(name, out -> out.write(source.getValue().getBytes(UTF_8)));
    }
    return ExitStatus.OK;
  }
}
