package dev.cairn.component.text.wit;

import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.InstanceType;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.core.internal.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What bindings are generated from.
 *
 * @param interfaces those of the package itself and of its dependencies, each after those it uses
 * @param own the names of the interfaces of the package itself
 * @param worlds those of the package itself, by their short names
 */
public record WitPackage(
    Map<String, InstanceType> interfaces,
    List<String> own,
    Map<String, ComponentType> worlds,
    WitDocs docs) {

  /** The one world of a component, which has no comments. */
  public static WitPackage ofWorld(String name, ComponentType world) {
    return new WitPackage(Map.of(), List.of(), Map.of(name, world), new WitDocs());
  }

  /** Reads a package from its files, given with the files of each package that it depends on. */
  public static WitPackage read(List<SourceText> files, List<List<SourceText>> dependencies) {
    return new PackageResolver().resolve(files, dependencies);
  }

  /** Reads a file or a folder of files, with the packages in the folder {@code deps} there. */
  public static WitPackage read(Path path) throws IOException {
    List<List<SourceText>> dependencies = new ArrayList<>();
    Path deps = Files.isDirectory(path) ? path.resolve("deps") : path.resolveSibling("deps");
    for (Path entry : Files.isDirectory(deps) ? list(deps) : List.<Path>of()) {
      List<SourceText> files = isWit(entry) || Files.isDirectory(entry) ? files(entry) : List.of();
      if (!files.isEmpty()) {
        dependencies.add(files);
      }
    }
    List<SourceText> files = files(path);
    if (files.isEmpty()) {
      Diagnostic fault = Diagnostic.of("the folder has no .wit file").inFile(path.toString());
      throw new InputException(InputException.Kind.MALFORMED, fault);
    }
    return read(files, dependencies);
  }

  private static List<SourceText> files(Path path) throws IOException {
    List<SourceText> files = new ArrayList<>();
    boolean isFolder = Files.isDirectory(path);
    for (Path file : isFolder ? list(path) : List.of(path)) {
      if (!isFolder || isWit(file)) {
        byte[] bytes = InputFiles.read(file, ComponentLimit.WIT_BYTES.most());
        if (bytes.length > ComponentLimit.WIT_BYTES.most()) {
          Diagnostic fault = Diagnostic.of(ComponentLimit.WIT_BYTES.message());
          throw new InputException(InputException.Kind.TOO_LARGE, fault.inFile(file.toString()));
        }
        files.add(SourceText.decodeOrLatin1(file.toString(), bytes));
      }
    }
    return files;
  }

  private static boolean isWit(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.endsWith(".wit") && !name.startsWith(".") && !Files.isDirectory(file);
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
