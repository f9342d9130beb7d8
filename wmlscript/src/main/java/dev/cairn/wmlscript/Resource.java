package dev.cairn.wmlscript;

/** What a {@link ResourceLoader} found at a URL: content, or the HTTP status of a failure. */
public final class Resource {
  private static final int OK = 200;

  private final int status;
  private final String reason;
  private final String contentType;
  private final byte[] content;

  private Resource(int status, String reason, String contentType, byte[] content) {
    this.status = status;
    this.reason = reason;
    this.contentType = contentType;
    this.content = content;
  }

  /**
   * Content of a type such as {@code text/plain; charset=ISO-8859-1}. The type matters to {@code
   * URL.loadString}. A called unit is known by its content, and only the charset is used.
   */
  public static Resource of(String contentType, byte[] content) {
    return new Resource(OK, "", contentType, content.clone());
  }

  /** A failure with a status such as 404, and a reason for the error message. */
  public static Resource failure(int status, String reason) {
    if (status == OK) {
      throw new IllegalArgumentException("200 is not a failure");
    }
    return new Resource(status, reason, "", new byte[0]);
  }

  public boolean isFound() {
    return status == OK;
  }

  public int status() {
    return status;
  }

  public String reason() {
    return reason;
  }

  public String contentType() {
    return contentType;
  }

  public byte[] content() {
    return content.clone();
  }
}
