package dev.cairn.component.wasi;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response, as any server can offer them to a {@link ComponentHandler}. A
 * header's value has one of its bytes in each character.
 */
public interface Exchange {
  String method();

  /** The path and the query, as they were sent. */
  String target();

  default String scheme() {
    return "http";
  }

  /** The request's headers, with {@code host} among them. */
  List<Map.Entry<String, String>> headers();

  /** The request's body, or null if it is known to have none. Another thread reads it. */
  @Nullable InputStream body();

  /**
   * Sends the status and the headers, and returns the stream for the body. The handler closes that
   * only if the body is whole.
   *
   * @param length the bytes of the body, or -1 if they are not known yet
   */
  OutputStream respond(int status, List<Map.Entry<String, String>> headers, long length)
      throws IOException;
}
