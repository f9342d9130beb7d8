package dev.cairn.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostMessagesTest {
  @TempDir Path locales;

  private void catalogue(String language, String... pairs) throws IOException {
    int count = pairs.length / 2;
    ByteBuffer file = ByteBuffer.allocate(999).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(0x950412de).putInt(0).putInt(count).putInt(20).putInt(20 + 8 * count);
    file.position(20 + 16 * count);
    for (int i = 0; i < pairs.length; i++) {
      byte[] text = pairs[i].getBytes(UTF_8);
      int row = 20 + 8 * (i / 2 + i % 2 * count);
      file.putInt(row, text.length).putInt(row + 4, file.position()).put(text);
    }
    Path directory = Files.createDirectories(locales.resolve(language + "/LC_MESSAGES"));
    Files.write(directory.resolve("libc.mo"), file.array());
  }

  private String english(String variable, String value, String reason) {
    return new HostMessages(List.of(locales.toString()), Map.of(variable, value)).english(reason);
  }

  @Test
  void aReasonIsReadInTheLanguageThatTheEnvironmentChose() throws IOException {
    catalogue(
        "xx",
        "",
        "Content-Type: text/plain; charset=UTF-8\n",
        "Error",
        "Zu",
        "File name too long",
        "Zu läng");
    assertThat(english("LANG", "xx_YY.UTF-8@euro", "Zu läng")).isEqualTo("File name too long");
    assertThat(english("LANGUAGE", "zz:xx", "Zu läng or so")).isEqualTo("File name too long or so");
    assertThat(english("LANG", "C", "Zu läng")).isEqualTo("Zu läng");
  }

  @Test
  void aDamagedCatalogueIsIgnored() throws IOException {
    catalogue("xx", "", "no encoding is named");
    assertThat(english("LC_ALL", "xx", "Broken pipe")).isEqualTo("Broken pipe");
  }
}
