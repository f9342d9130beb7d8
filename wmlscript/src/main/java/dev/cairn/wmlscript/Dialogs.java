package dev.cairn.wmlscript;

/** The user interface behind the Dialogs library. All of the text comes from the script. */
public interface Dialogs {
  /** Asks for a line of text. */
  String prompt(String message, String defaultInput);

  /** Asks for a choice, and returns true for the first. An empty label means the default one. */
  boolean confirm(String message, String ok, String cancel);

  /** Shows a message until the user dismisses it. */
  void alert(String message);
}
