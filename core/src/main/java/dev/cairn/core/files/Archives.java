package dev.cairn.core.files;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;

/**
 * The two calls that read a zip file, made safe for it. An interrupt during either would close the
 * archive for every guest and for the host, so there they are made on another thread.
 */
final class Archives {
  private Archives() {}

  private static boolean isAtRisk(Path path) {
    return path.getFileSystem().provider().getScheme().equals("jar");
  }

  static SeekableByteChannel open(Path path, Set<OpenOption> options) throws IOException {
    if (!isAtRisk(path)) {
      return Files.newByteChannel(path, options);
    }
    SeekableByteChannel[] result = new SeekableByteChannel[1];
    new Errand("cairn-open") {
      @Override
      void work() throws IOException {
        result[0] = Files.newByteChannel(path, options);
      }
    }.complete();
    return result[0];
  }

  static BasicFileAttributes attributes(Path path) throws IOException {
    // Whether an entry exists is known without reading, and most that guests look for do not.
    if (!isAtRisk(path) || Files.notExists(path)) {
      return readAttributes(path);
    }
    BasicFileAttributes[] result = new BasicFileAttributes[1];
    new Errand("cairn-open") {
      @Override
      void work() throws IOException {
        result[0] = readAttributes(path);
      }
    }.complete();
    return result[0];
  }

  private static BasicFileAttributes readAttributes(Path path) throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
  }
}
