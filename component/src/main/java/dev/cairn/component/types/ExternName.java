package dev.cairn.component.types;

import java.util.Locale;

/**
 * The name of an import or export, taken apart (Explainer.md, "Import and Export Definitions").
 *
 * @param owner the resource of a constructor, method or static function; an interface's {@code
 *     namespace:package}; otherwise empty
 * @param label the last label: of a constructor, that of its resource
 * @param version an interface's version, or empty
 */
public record ExternName(Form form, String owner, String label, String version) {
  /** The kinds of name. */
  public enum Form {
    PLAIN,
    CONSTRUCTOR,
    METHOD,
    STATIC,
    INTERFACE
  }

  /**
   * Takes a name apart.
   *
   * @throws IllegalArgumentException saying what is wrong with it
   */
  public static ExternName parse(String name) {
    if (name.startsWith("[constructor]")) {
      String resource = checkLabel(name.substring("[constructor]".length()));
      return new ExternName(Form.CONSTRUCTOR, resource, resource, "");
    }
    if (name.startsWith("[method]") || name.startsWith("[static]")) {
      int dot = name.indexOf('.');
      if (dot < 0) {
        throw new IllegalArgumentException("expected a dot after the name of the resource");
      }
      return new ExternName(
          name.charAt(1) == 'm' ? Form.METHOD : Form.STATIC,
          checkLabel(name.substring("[method]".length(), dot)),
          checkLabel(name.substring(dot + 1)),
          "");
    }
    int colon = name.indexOf(':');
    return colon < 0
        ? new ExternName(Form.PLAIN, "", checkLabel(name), "")
        : parseInterface(name, colon);
  }

  private static ExternName parseInterface(String name, int colon) {
    int slash = name.indexOf('/', colon);
    if (slash < 0) {
      throw new IllegalArgumentException("expected a / after the name of the package");
    }
    int at = name.indexOf('@', slash);
    String owner = name.substring(0, slash);
    checkLabel(name.substring(0, colon));
    checkLabel(name.substring(colon + 1, slash));
    if (!owner.equals(owner.toLowerCase(Locale.ROOT))) {
      throw new IllegalArgumentException("expected the package " + owner + " in lower case");
    }
    String version = at < 0 ? "" : name.substring(at + 1);
    if (at >= 0 && !isVersion(version)) {
      throw new IllegalArgumentException("expected a version such as 1.2.3, found " + version);
    }
    String label = checkLabel(name.substring(slash + 1, at < 0 ? name.length() : at));
    return new ExternName(Form.INTERFACE, owner, label, version);
  }

  /**
   * Returns a label.
   *
   * @throws IllegalArgumentException unless it is in kebab case
   */
  public static String checkLabel(String label) {
    boolean valid = !label.isEmpty() && label.charAt(0) > '9' && !label.endsWith("-");
    boolean lower = false;
    boolean upper = false;
    for (int i = 0; valid && i < label.length(); i++) {
      char c = label.charAt(i);
      if (c == '-') {
        valid = label.charAt(i - 1) != '-';
        lower = false;
        upper = false;
      } else {
        lower |= c >= 'a' && c <= 'z';
        upper |= c >= 'A' && c <= 'Z';
        valid = isAlphanumeric(c) && !(lower && upper);
      }
    }
    if (!valid) {
      throw new IllegalArgumentException("\"" + label + "\" is not in kebab case");
    }
    return label;
  }

  private static boolean isAlphanumeric(char c) {
    return c < 0x80 && Character.isLetterOrDigit(c);
  }

  /** Whether this is a version as semver.org defines it. */
  public static boolean isVersion(String text) {
    int plus = text.indexOf('+');
    String rest = plus < 0 ? text : text.substring(0, plus);
    int dash = rest.indexOf('-');
    String numbers = dash < 0 ? rest : rest.substring(0, dash);
    return numbers.split("\\.", -1).length == 3
        && areIdentifiers(numbers, true, false)
        && (dash < 0 || areIdentifiers(rest.substring(dash + 1), false, false))
        && (plus < 0 || areIdentifiers(text.substring(plus + 1), false, true));
  }

  private static boolean areIdentifiers(String text, boolean onlyDigits, boolean leadingZeros) {
    for (String part : text.split("\\.", -1)) {
      boolean digits = true;
      for (int i = 0; i < part.length(); i++) {
        char c = part.charAt(i);
        digits &= c >= '0' && c <= '9';
        if (c != '-' && !isAlphanumeric(c)) {
          return false;
        }
      }
      boolean padded = digits && part.length() > 1 && part.charAt(0) == '0';
      if (part.isEmpty() || (onlyDigits && !digits) || (padded && !leadingZeros)) {
        return false;
      }
    }
    return true;
  }

  /** What two names of one scope must differ in (Explainer.md, "Name Uniqueness"). */
  public String uniqueKey() {
    String key =
        switch (form) {
          case PLAIN -> label;
          case CONSTRUCTOR -> "[constructor]" + label;
          case METHOD, STATIC -> owner.equalsIgnoreCase(label) ? label : owner + "." + label;
          case INTERFACE -> owner + "/" + label;
        };
    return key.toLowerCase(Locale.ROOT) + "@" + version;
  }

  /** An interface's name without its version; any other's label. */
  public String unversioned() {
    return form == Form.INTERFACE ? owner + "/" + label : label;
  }

  /** The name with as much of its version as compatible versions share: 1, 0.2 or 0.0.3. */
  public String compatible() {
    if (version.isEmpty()) {
      return unversioned();
    }
    int first = version.indexOf('.');
    int end = version.startsWith("0.") ? version.indexOf('.', first + 1) : first;
    boolean exact = version.startsWith("0.0.") || version.contains("-");
    return unversioned() + "@" + (exact ? version : version.substring(0, end));
  }
}
