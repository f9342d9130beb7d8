package dev.cairn.wmlscript.markup;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Replaces references to entities and characters. It knows no entity outside the deck's own text.
 */
final class Entities {
  /** What the deck's own entities may add to it, in all. */
  static final int MAX_EXPANSION = 1 << 20;

  private static final int LONGEST_NAME = 64;

  private static final Map<String, String> OF_WML =
      Map.of(
          "amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'", "nbsp", "\u00a0", "shy",
          "\u00ad");

  /** HTML's names for Latin-1 from A1 on. */
  private static final String LATIN_1 =
      "iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2"
          + " sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave"
          + " Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute"
          + " Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc"
          + " Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave"
          + " eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml"
          + " divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

  private static final String MARK_NAMES =
      "euro trade bull hellip ndash mdash lsquo rsquo ldquo rdquo larr rarr";
  private static final String MARKS = "€™•…–—‘’“”←→";
  private static final Map<String, String> OF_HTML = new HashMap<>();

  static {
    String[] names = LATIN_1.split(" ", -1);
    for (int i = 0; i < names.length; i++) {
      OF_HTML.put(names[i], Character.toString(0xa1 + i));
    }
    names = MARK_NAMES.split(" ", -1);
    for (int i = 0; i < names.length; i++) {
      OF_HTML.put(names[i], MARKS.substring(i, i + 1));
    }
  }

  private final Faults faults;
  private final Map<String, String> declared = new HashMap<>();
  private int expansion;

  Entities(Faults faults) {
    this.faults = faults;
  }

  /** The value is expanded now, so entities cannot form a cycle. */
  void declare(String name, String value, int at) {
    declared.putIfAbsent(name, replace(value, at));
  }

  /** A reference that means nothing stays as it is written. */
  String replace(String text, int at) {
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (int start = text.indexOf('&'); start >= 0; start = text.indexOf('&', start + 1)) {
      int end = start + 1;
      while (end < text.length() && end - start < LONGEST_NAME && isInName(text.charAt(end))) {
        end++;
      }
      String value = null;
      if (text.startsWith(";", end) && end > start + 1) {
        value = valueOf(text.substring(start + 1, end), at + start);
      } else {
        faults.add(at + start, "a plain & is written &amp;");
      }
      if (value != null) {
        out.append(text, done, start).append(value);
        done = end + 1;
      }
    }
    return done == 0 ? text : out.append(text, done, text.length()).toString();
  }

  private static boolean isInName(char c) {
    return Character.isLetterOrDigit(c) || "#_-.".indexOf(c) >= 0;
  }

  private @Nullable String valueOf(String name, int at) {
    String value = name.startsWith("#") ? numbered(name) : OF_WML.get(name);
    if (value == null && declared.containsKey(name)) {
      value = declared.get(name);
      expansion += value.length();
      if (expansion > MAX_EXPANSION) {
        throw faults.tooLarge(at, "the entities expand past the limit of 1 Mi characters");
      }
    } else if (value == null) {
      faults.add(at, "WML has no entity &" + name + ";");
      value = OF_HTML.get(name);
    }
    return value;
  }

  private static @Nullable String numbered(String name) {
    boolean hex = name.startsWith("#x") || name.startsWith("#X");
    try {
      int c = Integer.parseInt(name.substring(hex ? 2 : 1), hex ? 16 : 10);
      return isCharacter(c) ? Character.toString(c) : null;
    } catch (NumberFormatException noNumber) {
      return null;
    }
  }

  static boolean isCharacter(int c) {
    return c > 0 && c <= Character.MAX_CODE_POINT && Character.getType(c) != Character.SURROGATE;
  }
}
