package dev.cairn.avm2.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.Avm2Program;
import dev.cairn.core.internal.ByteWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class EmbeddedDataTest {
  @Test
  void aLinkedByteArrayStartsWithItsFile() throws IOException {
    ByteWriter tags = new ByteWriter();
    tags.bytes(new byte[] {0, 0, 24, 1, 0});
    tag(tags, 87, "\7\0\0\0\0\0level one".getBytes(StandardCharsets.UTF_8));
    tag(tags, 76, "\1\0\7\0Embedding\0".getBytes(StandardCharsets.UTF_8));
    tag(tags, 72, Files.readAllBytes(Path.of("src/test/resources/library/Embedding.abc")));
    ByteWriter movie = new ByteWriter();
    movie.bytes(new byte[] {'F', 'W', 'S', 21});
    movie.i32le(8 + tags.size());
    movie.bytes(tags.toByteArray());

    Avm2Program program = Avm2Program.load("embedding.swf", movie.toByteArray());
    assertThat(program.instantiate().call("Embedding.read")).isEqualTo("level one");
  }

  private static void tag(ByteWriter out, int code, byte[] body) {
    out.u16le(code << 6 | 0x3f);
    out.i32le(body.length);
    out.bytes(body);
  }
}
