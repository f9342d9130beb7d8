package dev.cairn.wmlscript.markup;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An input's {@code format}, such as {@code NNN\-4A}. */
public final class Mask {
  private static final String CLASSES = "AaNnXxMm";

  /** A class of characters, or one fixed character, and how often it stands. */
  private record Place(int code, boolean fixed, int least, int most) {}

  private final List<Place> places;

  private Mask(List<Place> places) {
    this.places = places;
  }

  /** The mask, or null if the text is none. A repeated class can only come last. */
  public static @Nullable Mask parse(String format) {
    int[] codes = format.codePoints().toArray();
    List<Place> places = new ArrayList<>();
    for (int i = 0; i < codes.length; i++) {
      int c = codes[i];
      if (CLASSES.indexOf(c) >= 0) {
        places.add(new Place(c, false, 1, 1));
      } else if (c == '\\' && i + 1 < codes.length) {
        places.add(new Place(codes[++i], true, 1, 1));
      } else if ((c == '*' || (c >= '1' && c <= '9'))
          && i + 2 == codes.length
          && CLASSES.indexOf(codes[i + 1]) >= 0) {
        places.add(new Place(codes[++i], false, 0, c == '*' ? Integer.MAX_VALUE : c - '0'));
      } else {
        return null;
      }
    }
    return places.isEmpty() ? null : new Mask(places);
  }

  /**
   * The value as the input holds it, or null if it does not fit. A phone shows the fixed characters
   * by itself, so they may be left out.
   */
  public @Nullable String fit(String typed) {
    String whole = fit(typed, true);
    return whole != null ? whole : fit(typed, false);
  }

  private @Nullable String fit(String typed, boolean hasFixed) {
    StringBuilder value = new StringBuilder();
    int at = 0;
    for (Place place : places) {
      if (place.fixed() && !hasFixed) {
        value.appendCodePoint(place.code());
        continue;
      }
      int count = 0;
      for (; count < place.most() && at < typed.length(); count++) {
        int c = typed.codePointAt(at);
        if (place.fixed() ? c != place.code() : !isOfClass(c, place.code())) {
          return null;
        }
        value.appendCodePoint(c);
        at += Character.charCount(c);
      }
      if (count < place.least()) {
        return null;
      }
    }
    return at == typed.length() ? value.toString() : null;
  }

  private static boolean isOfClass(int c, int code) {
    return switch (code) {
      case 'A' -> !Character.isLowerCase(c) && !Character.isDigit(c);
      case 'a' -> !Character.isUpperCase(c) && !Character.isDigit(c);
      case 'N' -> Character.isDigit(c);
      case 'n' -> !Character.isLetter(c);
      case 'X' -> !Character.isLowerCase(c);
      case 'x' -> !Character.isUpperCase(c);
      default -> true;
    };
  }
}
