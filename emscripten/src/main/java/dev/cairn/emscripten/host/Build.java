package dev.cairn.emscripten.host;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the imports must know about a module.
 *
 * @param table the name under which it exports or imports its function table
 * @param mostBytes the size to which its memory may grow
 * @param signatures those of its imports, by their real names
 */
public record Build(
    Era era, @Nullable String table, long mostBytes, Map<String, String> signatures) {
  /** Whether it passes the address of a {@code time_t} to be converted, as old builds do. */
  public static boolean passesTimeByPointer(Map<String, String> signatures) {
    return "vii".equals(signatures.get("_localtime_js"))
        || "vii".equals(signatures.get("_gmtime_js"));
  }

  /** The layouts that C's structs have had. A module does not record its own. */
  public enum Era {
    /** Before 3.1.16: {@code time_t} has 32 bits. */
    TIME32,
    /** {@code time_t} has 64 bits, and {@code struct stat} still has its padding. */
    PADDED,
    /** Since the middle of 2023. */
    COMPACT
  }
}
