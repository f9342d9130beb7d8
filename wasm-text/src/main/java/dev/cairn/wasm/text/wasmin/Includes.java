package dev.cairn.wasm.text.wasmin;

import dev.cairn.core.internal.InputFiles;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.format.FormatLimit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Finds the files that {@code .include} names. */
public interface Includes {
  /** Reads from the file system, where the name of a source is its path. */
  Includes FILES =
      new Includes() {
        @Override
        public String locate(String includer, String path) throws IOException {
          try {
            if (Path.of(path).isAbsolute()) {
              throw new IOException("the path must be relative to the including file");
            }
            Path file = Path.of(includer).resolveSibling(path);
            if (!Files.isRegularFile(file)) {
              throw new NoSuchFileException(path);
            }
            // Dropping "a/.." is wrong if a is a link.
            Path brief = file.normalize();
            return (Files.exists(brief) && Files.isSameFile(brief, file) ? brief : file).toString();
          } catch (InvalidPathException e) {
            throw new NoSuchFileException(path, null, e.getReason());
          }
        }

        @Override
        public String identity(String name) {
          try {
            return Path.of(name).toRealPath().toString();
          } catch (IOException | InvalidPathException notAFile) {
            return name;
          }
        }

        @Override
        public SourceText read(String name) throws IOException {
          return InputFiles.readText(Path.of(name), FormatLimit.MODULE_BYTES.most());
        }
      };

  /** The name of the file that a path means in the file {@code includer}. */
  String locate(String includer, String path) throws IOException;

  /** What is equal for two names of one file. */
  String identity(String name);

  SourceText read(String name) throws IOException;
}
