package dev.cairn.wasi;

import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.GuestText;
import dev.cairn.core.files.Place;
import java.io.IOException;

/**
 * Decides which names that are not UTF-8 a guest may use. WASI refuses them all, and Zig depends on
 * that; but a host has such files, and a guest must be able to open and to copy them. So one is
 * refused unless its file exists, or the host has already shown the guest such bytes.
 */
final class ForeignNames {
  private volatile boolean shown;

  /** Notes a name, a link's target, an argument or a variable that goes to the guest. */
  void show(String text) {
    if (!shown && !GuestText.isUnicode(text)) {
      shown = true;
    }
  }

  void forget() {
    shown = false;
  }

  void requireAllowed(String text) throws IOException {
    if (!shown && !GuestText.isUnicode(text)) {
      throw Errno.ILSEQ.failure();
    }
  }

  void requireAllowed(Budget budget, Place place) throws IOException {
    String path = place.path();
    if (shown || GuestText.isUnicode(path)) {
      return;
    }
    // Only the first such name has to exist.
    int end = 0;
    for (String name : path.split("/", -1)) {
      end += name.length() + 1;
      if (!GuestText.isUnicode(name)) {
        break;
      }
    }
    try {
      place.base().at(path.substring(0, end - 1)).stat(budget, false);
    } catch (IOException e) {
      throw Errno.of(e) == Errno.NOENT ? Errno.ILSEQ.failure() : e;
    }
    shown = true;
  }
}
