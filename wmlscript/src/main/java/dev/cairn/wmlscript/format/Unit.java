package dev.cairn.wmlscript.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.internal.SourceText;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A compilation unit that is well formed but not yet verified. It holds all that is needed to write
 * the same bytes again. Each part has a place: a position in {@code source}, or a byte offset if
 * there is no source.
 *
 * @param padding the size in bytes of each multi-byte integer that is longer than it needs to be,
 *     by its ordinal among the multi-byte integers of the file
 */
public record Unit(
    int version,
    int characterSet,
    List<Constant> constants,
    List<Pragma> pragmas,
    List<Export> exports,
    List<Function> functions,
    Map<Integer, Integer> padding,
    @Nullable SourceText source) {
  /** Version 1.1: the major version less one, then the minor version. */
  public static final int VERSION = 0x01;

  public Diagnostic diagnostic(int place, String message) {
    return source == null ? Diagnostic.atOffset(place, message) : source.diagnostic(place, message);
  }

  public String versionText() {
    return versionText(version);
  }

  static String versionText(int version) {
    return (1 + (version >> 4)) + "." + (version & 0xf);
  }
}
