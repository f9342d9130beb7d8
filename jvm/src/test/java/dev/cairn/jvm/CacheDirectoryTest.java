package dev.cairn.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheDirectoryTest {
  private static final byte[] HEAD = {1, 2, 3};

  @Test
  void theEntryUsedLongestAgoMakesRoomAndOtherFilesStay(@TempDir Path path) throws IOException {
    CacheDirectory directory = new CacheDirectory(path, 1000);
    Path foreign = Files.write(path.resolve("notes.txt"), new byte[5000]);
    directory.write("old", HEAD, new byte[400]);
    directory.write("used", HEAD, new byte[400]);
    Files.setLastModifiedTime(path.resolve("old.cairn-code"), FileTime.fromMillis(2000));
    Files.setLastModifiedTime(path.resolve("used.cairn-code"), FileTime.fromMillis(1000));
    directory.readAfter("used", HEAD);

    directory.write("new", HEAD, new byte[400]);

    assertThat(directory.readAfter("old", HEAD)).isEmpty();
    assertThat(directory.readAfter("used", HEAD)).hasSize(400);
    assertThat(directory.readAfter("new", HEAD)).hasSize(400);
    assertThat(foreign).exists();
  }

  @Test
  void whatAKilledRunLeftGoesButWhatIsBeingWrittenStays(@TempDir Path parent) throws IOException {
    Path path = parent.resolve("cache");
    CacheDirectory.open(path).write("whole", HEAD, HEAD);
    Files.write(path.resolve("killed.1.cairn-part"), HEAD);
    Files.write(path.resolve("killed.2.cairn-code"), HEAD);
    Path busy = Files.write(path.resolve("busy.3.cairn-part"), HEAD);
    try (FileChannel writer = FileChannel.open(busy, StandardOpenOption.WRITE)) {
      writer.lock();
      CacheDirectory.open(path);
    }
    assertThat(path.toFile().list()).containsOnly("whole.cairn-code", "busy.3.cairn-part");
  }
}
