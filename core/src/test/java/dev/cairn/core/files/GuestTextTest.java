package dev.cairn.core.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystems;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class GuestTextTest {
  /** Enough to make valid, cut, overlong and surrogate sequences, and U+FFFD itself. */
  private static final int[] BYTES = {
    'a', '%', '?', ' ', 0x80, 0x90, 0xb2, 0xbd, 0xbf, 0xc0, 0xc3, 0xed, 0xef, 0xf0, 0xff
  };

  private static byte[] name(Random random) {
    byte[] bytes = new byte[1 + random.nextInt(8)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) BYTES[random.nextInt(BYTES.length)];
    }
    return bytes;
  }

  @Test
  void anyBytesComeBack() {
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      byte[] bytes = name(random);
      assertThat(GuestText.encode(GuestText.decode(bytes))).isEqualTo(bytes);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anyBytesComeBackFromAPath() {
    Random random = new Random(2);
    for (int i = 0; i < 3000; i++) {
      String text = GuestText.decode(name(random)) + "/../" + GuestText.decode(name(random));
      assertThat(HostNames.text(HostNames.path(FileSystems.getDefault(), text))).isEqualTo(text);
    }
  }
}
