package dev.cairn.cli;

import dev.cairn.core.files.HostProcess;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all: a failure or a signal leaves the earlier file as it was. */
final class OutputFile {
  /** What goes into the file. It may close the stream. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  static void write(String name, Content content) {
    Path target = HostProcess.path(name);
    try {
      if (Files.isDirectory(target)) {
        throw new UsageException(name + ": cannot write: it is a directory");
      }
      if (!Files.exists(target)) {
        replace(target, content);
      } else if (Files.isRegularFile(target)) {
        if (!Files.isWritable(target)) {
          throw new AccessDeniedException(name);
        }
        replace(target.toRealPath(), content);
      } else {
        // A device or a pipe must not be renamed over.
        fill(Files.newOutputStream(target, StandardOpenOption.WRITE), content);
      }
    } catch (IOException e) {
      throw new UsageException(name + ": cannot write: " + ErrorReport.reason(e));
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path partial = target.resolveSibling(".cairn-" + unique + ".part");
    try {
      partial.toFile().deleteOnExit();
    } catch (IllegalStateException | LinkageError alreadyExiting) {
      // A profile is written on the way out, and the JVM waits for it.
    }
    try {
      OutputStream out = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
      fill(out, content);
      try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        written.force(false);
      }
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (old != null && Files.exists(target)) {
        Files.setPosixFilePermissions(partial, old.readAttributes().permissions());
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void fill(OutputStream file, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(file, 1 << 16)) {
      content.writeTo(out);
    }
  }
}
