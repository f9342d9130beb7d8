package dev.cairn.emscripten.files;

import dev.cairn.core.files.Budget;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Stat;
import dev.cairn.wasi.internal.Settings;
import java.io.IOException;

/** {@code /dev/null}, {@code /dev/zero} or one of the two random devices. */
final class Device extends Handle {
  private final Settings settings;
  private final String name;

  Device(Settings settings, String name, int how) {
    super(how);
    this.settings = settings;
    this.name = name;
  }

  /** The guest's {@code isatty} takes any character device for a terminal. */
  @Override
  public FileType type() {
    return FileType.BLOCK_DEVICE;
  }

  @Override
  public Stat stat() {
    return Stat.synthetic(4 + (name.hashCode() & 7), FileType.CHARACTER_DEVICE, 0);
  }

  @Override
  public int read(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    byte[] content = new byte[name.equals("null") ? 0 : length];
    if (name.endsWith("random")) {
      settings.fillWithRandom(content);
    }
    System.arraycopy(content, 0, bytes, offset, content.length);
    return content.length;
  }

  @Override
  public void write(Budget budget, byte[] bytes, int offset, int length) {}
}
