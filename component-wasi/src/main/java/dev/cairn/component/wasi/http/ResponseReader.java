package dev.cairn.component.wasi.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cairn.component.value.Variant;
import dev.cairn.core.files.BulkInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads an HTTP/1.1 response (RFC 9112): first its head, and then, as a stream, its body. */
final class ResponseReader extends BulkInput {
  record Head(int status, List<Map.Entry<String, String>> headers) {}

  private static final long UNTIL_CLOSED = -1;
  private static final int MOST_INTERIM = 16;

  private final InputStream in;
  private final boolean isForHead;

  // What has arrived and is not yet read.
  private final byte[] buffer = new byte[8192];
  private int start;
  private int end;

  private boolean chunked;
  private boolean inChunks;
  private long left;
  private List<Map.Entry<String, String>> trailers = List.of();

  ResponseReader(InputStream in, boolean isForHead) {
    this.in = in;
    this.isForHead = isForHead;
  }

  Head head() throws IOException {
    for (int i = 0; i < MOST_INTERIM; i++) {
      String line = line();
      if (!line.matches("(?s)HTTP/1\\.[01] [1-9][0-9][0-9]( .*)?")) {
        break;
      }
      Head head = new Head(Integer.parseInt(line.substring(9, 12)), fields());
      if (head.status >= 200) {
        frame(head);
        return head;
      }
    }
    throw new HttpFailure("HTTP-protocol-error");
  }

  private void frame(Head head) throws HttpFailure {
    if (isForHead || head.status == 204 || head.status == 304) {
      return;
    }
    List<String> codings = Fields.valuesOf(head.headers, "transfer-encoding");
    chunked = !codings.isEmpty();
    if (chunked && !String.join(",", codings).equalsIgnoreCase("chunked")) {
      throw new HttpFailure(new Variant("HTTP-response-transfer-coding", Optional.empty()));
    }
    left = chunked ? 0 : Fields.contentLength(head.headers);
  }

  private List<Map.Entry<String, String>> fields() throws IOException {
    List<Map.Entry<String, String>> fields = new ArrayList<>();
    int size = 0;
    for (String line = line(); !line.isEmpty(); line = line()) {
      int colon = line.indexOf(':');
      size += line.length() + ": \r\n".length();
      if (size > Fields.MOST_BYTES) {
        throw tooLarge();
      }
      // A line that starts with a space continues the one before (RFC 9112, section 5.2).
      boolean folded = !fields.isEmpty() && (line.startsWith(" ") || line.startsWith("\t"));
      if (!(folded || (colon >= 0 && Fields.isToken(line.substring(0, colon))))
          || line.indexOf('\r') >= 0
          || line.indexOf(0) >= 0) {
        throw new HttpFailure("HTTP-protocol-error");
      }
      if (folded) {
        Map.Entry<String, String> last = fields.remove(fields.size() - 1);
        fields.add(Map.entry(last.getKey(), (last.getValue() + " " + line.trim()).trim()));
      } else {
        fields.add(
            Map.entry(
                line.substring(0, colon).toLowerCase(Locale.ROOT),
                line.substring(colon + 1).trim()));
      }
    }
    return fields;
  }

  private static HttpFailure tooLarge() {
    return new HttpFailure(
        new Variant("HTTP-response-header-section-size", Optional.of(Fields.MOST_BYTES)));
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (boolean whole = false; !whole; ) {
      if (start == end && !fill()) {
        throw new HttpFailure("HTTP-response-incomplete");
      }
      int stop = start;
      while (stop < end && buffer[stop] != '\n') {
        stop++;
      }
      line.append(new String(buffer, start, stop - start, ISO_8859_1));
      if (line.length() > Fields.MOST_BYTES) {
        throw tooLarge();
      }
      whole = stop < end;
      start = whole ? stop + 1 : end;
    }
    int length = line.length();
    return line.substring(0, length > 0 && line.charAt(length - 1) == '\r' ? length - 1 : length);
  }

  /** Returns false at the end of the connection. */
  private boolean fill() throws IOException {
    int count = in.read(buffer);
    start = 0;
    end = Math.max(0, count);
    return count >= 0;
  }

  private int take(byte[] bytes, int offset, int length) throws IOException {
    if (start == end && length >= buffer.length) {
      return in.read(bytes, offset, length);
    }
    if (start == end && !fill()) {
      return -1;
    }
    int count = Math.min(length, end - start);
    System.arraycopy(buffer, start, bytes, offset, count);
    start += count;
    return count;
  }

  private void nextChunk() throws IOException {
    String size = inChunks && !line().isEmpty() ? "" : line().split(";", -1)[0].strip();
    if (!size.matches("[0-9A-Fa-f]{1,15}")) {
      throw new HttpFailure("HTTP-protocol-error");
    }
    inChunks = true;
    left = Long.parseLong(size, 16);
    if (left == 0) {
      chunked = false;
      trailers = fields();
    }
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (left == 0 && chunked) {
      nextChunk();
    }
    if (left == UNTIL_CLOSED || left == 0) {
      return left == 0 ? -1 : take(bytes, offset, length);
    }
    int count = take(bytes, offset, (int) Math.min(length, left));
    if (count < 0) {
      throw new HttpFailure("HTTP-response-incomplete");
    }
    left -= count;
    return count;
  }

  List<Map.Entry<String, String>> trailers() {
    return trailers;
  }
}
