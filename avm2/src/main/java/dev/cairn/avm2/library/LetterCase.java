package dev.cairn.avm2.library;

/** The player's case mappings: one code unit to one, as of Unicode 3. */
public final class LetterCase {
  /** The first and last of each range in which Java maps letters that the player leaves alone. */
  private static final int[] UNMAPPED = {
    0xb5, 0xb5, 0x180, 0x180, 0x19a, 0x19b, 0x19e, 0x19e, 0x220, 0x220, 0x23a, 0x252, 0x25c, 0x25c,
    0x261, 0x261, 0x264, 0x266, 0x26a, 0x26c, 0x271, 0x271, 0x27d, 0x27d, 0x282, 0x282, 0x287,
        0x287,
    0x289, 0x289, 0x28c, 0x28c, 0x29d, 0x29e, 0x370, 0x37f, 0x3cf, 0x3cf, 0x3d7, 0x3d7, 0x3f3,
        0x3f3,
    0x3f7, 0x3ff, 0x4c0, 0x4c0, 0x4c5, 0x4c6, 0x4c9, 0x4ca, 0x4cd, 0x4cf, 0x4fa, 0x52f, 0x10c6,
        0x1dff,
    0x1e9e, 0x1e9e, 0x1efa, 0x1eff, 0x2132, 0x214e, 0x2183, 0x2184, 0x2c00, 0xabbf
  };

  private LetterCase() {}

  public static char lower(char c) {
    // Georgian's old capitals were then paired with today's alphabet. U+03A2 is a gap in Greek.
    if ((c >= 0x10a0 && c <= 0x10c5) || c == 0x3a2) {
      return (char) (c + (c == 0x3a2 ? 0x20 : 0x30));
    }
    return isMapped(c) ? Character.toLowerCase(c) : c;
  }

  public static char upper(char c) {
    return switch (c) {
      case 0x3c2 -> (char) 0x3a2;
      case 0x3f2 -> (char) 0x3a3;
      default -> isMapped(c) ? Character.toUpperCase(c) : c;
    };
  }

  /** Orders two strings as their lower-case forms are ordered. */
  public static int compare(String first, String second) {
    for (int i = 0, end = Math.min(first.length(), second.length()); i < end; i++) {
      char a = first.charAt(i);
      char b = second.charAt(i);
      if (a != b && lower(a) != lower(b)) {
        return lower(a) - lower(b);
      }
    }
    return first.length() - second.length();
  }

  private static boolean isMapped(char c) {
    for (int i = 0; i < UNMAPPED.length && c >= UNMAPPED[i]; i += 2) {
      if (c <= UNMAPPED[i + 1]) {
        return false;
      }
    }
    return true;
  }
}
