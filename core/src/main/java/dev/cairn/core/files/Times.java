package dev.cairn.core.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/** The times that a guest asks to set on a file. Null leaves one as it is. */
public record Times(@Nullable FileTime accessed, @Nullable FileTime modified) {
  void apply(Path path, FileType type, LinkOption... options) throws IOException {
    // The JDK opens the file to set its times, and opening a named pipe or a device may block.
    if (NamedPipe.mayBlock(path, type) || type == FileType.UNKNOWN) {
      throw Errno.NOTSUP.failure();
    }
    try {
      Files.getFileAttributeView(path, BasicFileAttributeView.class, options)
          .setTimes(modified, accessed, null);
    } catch (RuntimeException e) {
      throw Errno.refusal(e);
    }
  }
}
