package dev.cairn.component.wasi.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseReaderTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 8192, 1 << 20})
  void aResponseIsTheSameHoweverItArrives(int packet) throws IOException {
    String value = "\u00e9".repeat(10_000);
    String chunk = "a\n".repeat(0x4000);
    String response =
        "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nLong: %s\nTransfer-Encoding: chunked\r\n\r\n"
                .formatted(value)
            + "2;x\r\nhi\r\n8000\r\n%s\r\n0\r\nLast: 1\r\n\r\n".formatted(chunk);
    InputStream connection =
        new ByteArrayInputStream(response.getBytes(ISO_8859_1)) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            return super.read(bytes, offset, Math.min(length, packet));
          }
        };
    ResponseReader reader = new ResponseReader(connection, false);
    assertThat(reader.head().headers()).startsWith(Map.entry("long", value));
    assertThat(new String(reader.readAllBytes(), ISO_8859_1)).isEqualTo("hi" + chunk);
    assertThat(reader.trailers()).containsExactly(Map.entry("last", "1"));
  }
}
