package dev.cairn.component.wasi.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cairn.component.value.Variant;
import dev.cairn.component.wasi.io.Allowance;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Refusal;
import dev.cairn.core.MemoryLimitException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Headers or trailers. A value is a string of bytes, one in each character. */
public final class Fields implements Callee, AutoCloseable {
  /** The most that the headers of one message may take, as they are sent. */
  public static final int MOST_BYTES = 64 << 10;

  private static final int ENTRY_HEAP_BYTES = 128;
  private static final Pattern TOKEN = Pattern.compile("[-!#$%&'*+.^_`|~0-9A-Za-z]++");

  /** They belong to one connection, which is the host's business. */
  private static final Set<String> FORBIDDEN =
      Set.of(
          "connection",
          "keep-alive",
          "proxy-authenticate",
          "proxy-authorization",
          "proxy-connection",
          "te",
          "transfer-encoding",
          "upgrade",
          "host",
          "http2-settings");

  private final Allowance allowance;
  private final boolean mutable;
  private final ArrayList<Map.Entry<String, String>> entries = new ArrayList<>();
  private long wireBytes;
  private long held;

  Fields(Allowance allowance, List<Map.Entry<String, String>> initial, boolean mutable) {
    this.allowance = allowance;
    this.mutable = mutable;
    for (Map.Entry<String, String> entry : initial) {
      if (!isForbidden(entry.getKey())) {
        add(entry.getKey(), entry.getValue());
      }
    }
  }

  /** {@code [static]fields.from-list}. */
  static Fields fromList(Allowance allowance, List<?> pairs) {
    Fields fields = new Fields(allowance, List.of(), true);
    try {
      for (Object pair : pairs) {
        Arguments parts = new Arguments(Arguments.listOf(pair).toArray(), 0);
        fields.add(fields.checkName(parts.string(0)), checkValue(parts.bytes(1)));
      }
    } catch (Refusal refusal) {
      fields.close();
      throw refusal;
    }
    return fields;
  }

  public static long wireBytes(List<Map.Entry<String, String>> fields) {
    long bytes = 0;
    for (Map.Entry<String, String> entry : fields) {
      bytes += entry.getKey().length() + entry.getValue().length() + ": \r\n".length();
    }
    return bytes;
  }

  static long heapBytes(List<Map.Entry<String, String>> fields) {
    return wireBytes(fields) + (long) ENTRY_HEAP_BYTES * fields.size();
  }

  public static List<String> valuesOf(List<Map.Entry<String, String>> fields, String name) {
    List<String> values = new ArrayList<>();
    for (Map.Entry<String, String> entry : fields) {
      if (entry.getKey().equalsIgnoreCase(name)) {
        values.add(entry.getValue());
      }
    }
    return values;
  }

  /** The length that {@code content-length} gives, or -1 if there is none. */
  static long contentLength(List<Map.Entry<String, String>> fields) throws HttpFailure {
    Set<String> values = new HashSet<>(valuesOf(fields, "content-length"));
    if (values.isEmpty()) {
      return -1;
    }
    String value = values.iterator().next().strip();
    if (values.size() > 1 || !value.matches("[0-9]{1,18}")) {
      throw new HttpFailure("HTTP-protocol-error");
    }
    return Long.parseLong(value);
  }

  static boolean isToken(String text) {
    return TOKEN.matcher(text).matches();
  }

  private static boolean isForbidden(String name) {
    return FORBIDDEN.contains(name.toLowerCase(Locale.ROOT));
  }

  List<Map.Entry<String, String>> entries() {
    return List.copyOf(entries);
  }

  /** A copy that cannot be changed. */
  Fields view() {
    return new Fields(allowance, entries, false);
  }

  @Override
  public @Nullable Object call(String name, Arguments arguments) {
    switch (name) {
      case "append" -> add(checkName(arguments.string(0)), checkValue(arguments.bytes(1)));
      case "delete" -> remove(checkName(arguments.string(0)));
      case "set" -> {
        String field = checkName(arguments.string(0));
        List<String> values =
            arguments.list(1).stream()
                .map(value -> checkValue(Arguments.as(value, byte[].class)))
                .toList();
        remove(field);
        values.forEach(value -> add(field, value));
      }
      default -> {
        return switch (name) {
          case "get" ->
              valuesOf(entries, arguments.string(0)).stream()
                  .map(value -> value.getBytes(ISO_8859_1))
                  .toList();
          case "has" -> !valuesOf(entries, arguments.string(0)).isEmpty();
          case "entries" ->
              entries.stream()
                  .map(e -> List.of(e.getKey(), e.getValue().getBytes(ISO_8859_1)))
                  .toList();
          case "clone" -> new Fields(allowance, entries, true);
          default -> throw Callee.unknown(name);
        };
      }
    }
    return null;
  }

  private String checkName(String name) {
    if (!mutable || !isToken(name) || isForbidden(name)) {
      throw new Refusal(
          Variant.of(!mutable ? "immutable" : isToken(name) ? "forbidden" : "invalid-syntax"));
    }
    return name;
  }

  private static String checkValue(byte[] value) {
    for (byte b : value) {
      if ((b >= 0 && b < ' ' && b != '\t') || b == 0x7f) {
        throw new Refusal(Variant.of("invalid-syntax"));
      }
    }
    return new String(value, ISO_8859_1);
  }

  private void add(String name, String value) {
    List<Map.Entry<String, String>> added = List.of(Map.entry(name, value));
    if (wireBytes + wireBytes(added) > MOST_BYTES) {
      throw new MemoryLimitException(
          "a message's headers are past the limit of " + MOST_BYTES + " bytes");
    }
    allowance.take(heapBytes(added));
    held += heapBytes(added);
    wireBytes += wireBytes(added);
    entries.addAll(added);
  }

  private void remove(String name) {
    entries.removeIf(entry -> entry.getKey().equalsIgnoreCase(name));
    entries.trimToSize();
    wireBytes = wireBytes(entries);
    long still = heapBytes(entries);
    allowance.giveBack(held - still);
    held = still;
  }

  @Override
  public void close() {
    allowance.giveBack(held);
    held = 0;
    entries.clear();
    entries.trimToSize();
  }
}
