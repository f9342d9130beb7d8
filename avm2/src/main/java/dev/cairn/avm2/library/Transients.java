package dev.cairn.avm2.library;

import dev.cairn.avm2.runtime.Metadata;
import java.util.List;

/** The metadata {@code [Transient]}, which keeps a property out of JSON and AMF. */
public final class Transients {
  private Transients() {}

  public static boolean isMarked(List<Metadata> metadata) {
    for (Metadata entry : metadata) {
      if (entry.name().equals("Transient")) {
        return true;
      }
    }
    return false;
  }
}
