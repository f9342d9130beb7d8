package dev.cairn.wmlscript.deck;

/** Flows words into lines. A run of white space is one space, and none starts or ends a line. */
final class Lines {
  private static final char SOFT_HYPHEN = '\u00ad';

  /** From 80 to A0. Decks that say Latin-1 have Windows's quotes and dashes among its controls. */
  private static final String WINDOWS = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ ";

  private final StringBuilder out = new StringBuilder();
  private boolean spaceDue;

  /** Whether a word that comes next must not touch what was written. */
  private boolean apart;

  void words(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isWhitespace(c)) {
        spaceDue = true;
      } else if (c != SOFT_HYPHEN) {
        spaceDue |= apart && Character.isLetterOrDigit(c);
        space();
        out.append(c >= 0x80 && c <= 0xa0 ? WINDOWS.charAt(c - 0x80) : c);
      }
    }
  }

  /** Writes a link or an input, which stands apart from the words around it. */
  void control(String text) {
    spaceDue = true;
    verbatim(text);
    apart = true;
  }

  void verbatim(String text) {
    space();
    out.append(text.replace("\t", "  ").replace('\u00a0', ' '));
  }

  private void space() {
    if (spaceDue && !atLineStart() && out.charAt(out.length() - 1) != ' ') {
      out.append(' ');
    }
    spaceDue = false;
    apart = false;
  }

  /** Ends the line, also an empty one. Empty lines do not pile up. */
  void lineBreak() {
    int length = out.length();
    if (length > 0 && !(length > 1 && atLineStart() && out.charAt(length - 2) == '\n')) {
      out.append('\n');
    }
  }

  /** Ends the line unless it is empty. */
  void endLine() {
    if (!atLineStart()) {
      out.append('\n');
    }
  }

  void line(String text) {
    endLine();
    verbatim(text);
    endLine();
  }

  private boolean atLineStart() {
    return out.isEmpty() || out.charAt(out.length() - 1) == '\n';
  }

  @Override
  public String toString() {
    return out.toString().stripTrailing();
  }
}
