package dev.cairn.wasi.internal;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.security.SecureRandom;

/** The system's secure random bytes. */
final class SystemRandom {
  private static final class Portable {
    static final SecureRandom SOURCE = new SecureRandom();
  }

  private SystemRandom() {}

  /** Reads the device where there is one: starting {@code SecureRandom} takes tens of ms. */
  static void fill(byte[] bytes) throws IOException {
    if (File.separatorChar == '/') {
      try (InputStream device = new FileInputStream("/dev/urandom")) {
        if (device.readNBytes(bytes, 0, bytes.length) == bytes.length) {
          return;
        }
      } catch (FileNotFoundException noDevice) {
        // SecureRandom knows other sources.
      }
    }
    Portable.SOURCE.nextBytes(bytes);
  }
}
