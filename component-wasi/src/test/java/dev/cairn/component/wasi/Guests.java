package dev.cairn.component.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.component.Component;
import dev.cairn.component.text.ComponentText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The components that the tests of HTTP run. */
final class Guests {
  /** What it does depends on the first letter of the path: see its source. */
  static final Component HANDLER = load("handler.wat");

  private Guests() {}

  private static Component load(String name) {
    try (InputStream in = Guests.class.getResourceAsStream(name)) {
      return Component.load(ComponentText.assemble(new String(in.readAllBytes(), UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
