package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles generated Java sources in memory, with the JDK's compiler. */
final class SourceCompiler {
  private SourceCompiler() {}

  /** The class files, by path. */
  static Map<String, byte[]> compile(Map<String, String> sources, List<Path> classPath)
      throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    Map<String, byte[]> classes = new TreeMap<>();
    List<JavaFileObject> units = new ArrayList<>();
    sources.forEach((path, source) -> units.add(sourceFile(path, source)));
    try (StandardJavaFileManager standard =
        javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      standard.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      JavaFileManager inMemory =
          new ForwardingJavaFileManager<JavaFileManager>(standard) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
              return classFile(name.replace('.', '/') + ".class", classes);
            }
          };
      StringWriter log = new StringWriter();
      List<String> options = List.of("--release", "17", "-proc:none", "-nowarn");
      if (!javac.getTask(log, inMemory, null, options, null, units).call()) {
        throw new UsageException(
            "the typed interface does not compile: "
                + log.toString().lines().findFirst().orElse(""));
      }
    }
    return classes;
  }

  private static JavaFileObject sourceFile(String path, String source) {
    return new SimpleJavaFileObject(URI.create("source:///" + path), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source;
      }
    };
  }

  private static JavaFileObject classFile(String path, Map<String, byte[]> classes) {
    return new SimpleJavaFileObject(URI.create("class:///" + path), JavaFileObject.Kind.CLASS) {
      @Override
      public OutputStream openOutputStream() {
        return new ByteArrayOutputStream() {
          @Override
          public void close() {
            classes.put(path, toByteArray());
          }
        };
      }
    };
  }
}
