package dev.cairn.wmlscript.format;

/** An entry of the function name table (WAP-193, 9.6.1). Each char of the name is one byte. */
public record Export(String name, int function, int place) {
  /** Whether this is an IdentifierName (6.1.6). */
  public static boolean isName(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isNamePart(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty() && text.charAt(0) > '9';
  }

  public static boolean isNamePart(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
  }
}
