package dev.cairn.cli;

import dev.cairn.core.InputException;
import java.util.ArrayList;
import java.util.List;

/** Chooses a file's format: by its content first, and by its extension second. */
final class Formats {
  static final List<Format> ALL =
      List.of(
          new ComponentFormat(),
          new WasmFormat(),
          new Avm2Format(),
          new NgsFormat(),
          new WmlScriptFormat(),
          new DeckFormat());

  private Formats() {}

  static Format of(Input input) {
    for (Format format : ALL) {
      if (format.recognises(input)) {
        return format;
      }
    }
    ForeignContent.refuse(input);
    List<String> known = new ArrayList<>();
    for (Format format : ALL) {
      if (format.extensions().contains(input.extension())) {
        return format;
      }
      known.addAll(format.extensions());
    }
    throw input.refused(
        InputException.Kind.MALFORMED,
        "unknown format: expected bytecode, or one of the extensions ." + String.join(" .", known));
  }
}
