package dev.cairn.wmlscript;

import java.util.Optional;

/**
 * The WML browser behind the WMLBrowser library. Names and values are checked before they get here.
 * {@link MemoryBrowser} is a ready one.
 */
public interface Browser {
  /** The value of a variable, or the empty string if it is not set. */
  String variable(String name);

  /** Sets a variable, and tells whether it was stored. */
  boolean setVariable(String name, String value);

  /** Clears the variables and the history. */
  void newContext();

  /**
   * Navigates to a URL, given as the script wrote it. Of this and {@link #back}, only the last
   * request is passed on, once the script has ended without a fatal error.
   */
  void go(String url);

  /** Navigates to the previous card. */
  void back();

  /**
   * The absolute URL of the current card. It is also the referer and the caller, for access
   * control, of each call from the host. Without a card, the host may call any unit.
   */
  default Optional<String> currentCard() {
    return Optional.empty();
  }

  /**
   * Redraws the card. Returns the empty string, or a message if that failed, or nothing if this
   * browser cannot redraw while a script runs.
   */
  default Optional<String> refresh() {
    return Optional.empty();
  }
}
