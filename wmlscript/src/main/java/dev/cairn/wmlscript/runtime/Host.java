package dev.cairn.wmlscript.runtime;

import dev.cairn.core.GuestException;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.url.Url;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What the machine needs from the packages above it. */
public interface Host {
  /** Content, or the HTTP status and the reason of a failure. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares or changes the content.
  record Loaded(int status, String reason, ContentType type, byte[] content) {
    static Loaded failure(int status, String reason) {
      return new Loaded(status, reason, ContentType.parse(""), new byte[0]);
    }

    public boolean isFound() {
      return status == 200;
    }
  }

  /** Whether the device has floats. */
  boolean floats();

  /** Loads a canonical URL. */
  Loaded load(Url url) throws IOException;

  /** Reads and verifies a unit, or throws an {@code InputException}. */
  Program compile(Url url, Loaded unit);

  /** Text in no Unicode encoding, which came without the name of another. */
  String legacyText(Url url, byte[] content);

  @Nullable Url currentCard();

  /** Calls a function that the host's services answer. The arguments are converted already. */
  Object call(LibraryFunction function, Object[] arguments, Machine machine);

  void go(String url);

  void back();

  /** The exception that the API throws for a failure. */
  GuestException publish(GuestException failure);
}
