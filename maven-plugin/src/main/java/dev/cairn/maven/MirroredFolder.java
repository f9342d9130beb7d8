package dev.cairn.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/** Makes a folder hold exactly some files, and touches none that is right already. */
final class MirroredFolder {
  private MirroredFolder() {}

  /**
   * Returns how many files were written or removed.
   *
   * @param copies where Maven copies the files to, and never removes stale ones from
   */
  static int update(Path folder, Map<String, byte[]> files, Path copies) throws IOException {
    int changed = 0;
    try (Stream<Path> paths = Files.walk(Files.createDirectories(folder))) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        Path relative = folder.relativize(path);
        if (!files.containsKey(relative.toString().replace(File.separatorChar, '/'))) {
          Files.delete(path);
          Files.deleteIfExists(copies.resolve(relative));
          changed++;
        }
      }
    }
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      if (!Files.exists(path) || !Arrays.equals(Files.readAllBytes(path), file.getValue())) {
        Files.createDirectories(path.resolveSibling(""));
        Files.write(path, file.getValue());
        changed++;
      }
    }
    return changed;
  }
}
