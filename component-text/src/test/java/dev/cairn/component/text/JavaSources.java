package dev.cairn.component.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;

/** Compiles generated bindings, with every warning an error. */
final class JavaSources {
  private JavaSources() {}

  static URLClassLoader compile(Map<String, String> sources, Path directory) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-Xlint:all,-classfile,-path,-try",
                "-Xdoclint:all,-missing",
                "-Werror",
                "-encoding",
                "US-ASCII"));
    arguments.addAll(
        List.of("-cp", System.getProperty("java.class.path"), "-d", directory.toString()));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = directory.resolve(source.getKey());
      Files.createDirectories(file.getParent());
      arguments.add(Files.writeString(file, source.getValue()).toString());
    }
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    assertThat(status).as(log.toString(UTF_8)).isZero();
    return new URLClassLoader(
        new URL[] {directory.toUri().toURL()}, JavaSources.class.getClassLoader());
  }
}
