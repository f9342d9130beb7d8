package dev.cairn.wmlscript.markup;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The elements of WML 1.3. A row gives the WBXML token, what the element may hold, and its
 * attributes, of which the required ones end in {@code !}.
 */
public enum Tag {
  WML(0x3f, "head template card", ""),
  HEAD(0x2c, "access meta", ""),
  ACCESS(0x23, "", "domain path"),
  META(0x30, "", "http-equiv name forua content! scheme"),
  TEMPLATE(0x3b, "do onevent", Rows.EVENTS),
  CARD(0x27, "onevent timer do p pre", "title newcontext ordered " + Rows.EVENTS),
  DO(0x28, Rows.TASKS, "type! label name optional"),
  ONEVENT(0x33, Rows.TASKS, "type!"),
  TIMER(0x3c, "", "name value!"),
  GO(0x2b, "postfield setvar", "href! sendreferer method enctype cache-control accept-charset"),
  PREV(0x32, "setvar", ""),
  REFRESH(0x36, "setvar", ""),
  NOOP(0x31, "", ""),
  POSTFIELD(0x21, "", "name! value!"),
  SETVAR(0x3e, "", "name! value!"),
  P(0x20, Rows.FIELDS, "align mode"),
  PRE(0x1b, "#text a anchor do u br i b em strong input select", "xml:space"),
  FIELDSET(0x2a, Rows.FIELDS, "title"),
  INPUT(0x2f, "", "name! type value format emptyok size maxlength tabindex title accesskey"),
  SELECT(0x37, "optgroup option", "title name value iname ivalue multiple tabindex"),
  OPTGROUP(0x34, "optgroup option", "title"),
  OPTION(0x35, "#text onevent", "value title onpick"),
  A(0x1c, "#text br img", "href! title accesskey"),
  ANCHOR(0x22, "#text br img go prev refresh", "title accesskey"),
  IMG(0x2e, "", "alt! src! localsrc vspace hspace align height width"),
  TABLE(0x1f, "tr", "title align columns!"),
  TR(0x1e, "td", ""),
  TD(0x1d, Rows.CELL, ""),
  BR(0x26, "", ""),
  EM(0x29, Rows.FLOW, ""),
  STRONG(0x39, Rows.FLOW, ""),
  B(0x24, Rows.FLOW, ""),
  I(0x2d, Rows.FLOW, ""),
  U(0x3d, Rows.FLOW, ""),
  BIG(0x25, Rows.FLOW, ""),
  SMALL(0x38, Rows.FLOW, ""),

  /** Any other element, such as one of HTML. */
  FOREIGN(-1, "", "");

  private static final class Rows {
    static final String EVENTS = "onenterforward onenterbackward ontimer";
    static final String TASKS = "go prev noop refresh";
    static final String CELL = "#text em strong b i u big small br img anchor a";
    static final String FLOW = CELL + " table";
    static final String FIELDS = FLOW + " input select fieldset do";
  }

  private static final Set<String> COMMON_ATTRIBUTES = Set.of("id", "class", "xml:lang");
  private static final Map<String, Tag> BY_NAME = new HashMap<>();
  private static final Map<Integer, Tag> BY_TOKEN = new HashMap<>();

  static {
    for (Tag tag : values()) {
      if (tag != FOREIGN) {
        BY_NAME.put(tag.text(), tag);
        BY_TOKEN.put(tag.token, tag);
      }
    }
  }

  final int token;
  private final String content;
  private final String attributes;

  Tag(int token, String content, String attributes) {
    this.token = token;
    this.content = " " + content + " ";
    this.attributes = " " + attributes + " ";
  }

  static Tag named(String name) {
    return BY_NAME.getOrDefault(name, FOREIGN);
  }

  static @Nullable Tag ofToken(int token) {
    return BY_TOKEN.get(token);
  }

  String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean holds(Tag child) {
    return content.contains(" " + child.text() + " ");
  }

  boolean holdsText() {
    return content.startsWith(" #text");
  }

  boolean isEmpty() {
    return this != FOREIGN && content.isBlank();
  }

  /** Whether it only changes the look of its text. */
  boolean isStyle() {
    return content.strip().equals(Rows.FLOW);
  }

  public boolean isTask() {
    return this == GO || this == PREV || this == REFRESH || this == NOOP;
  }

  boolean takes(String attribute) {
    return COMMON_ATTRIBUTES.contains(attribute)
        || attributes.replace("!", "").contains(" " + attribute + " ");
  }

  List<String> required() {
    return List.of(attributes.split(" ", -1)).stream()
        .filter(name -> name.endsWith("!"))
        .map(name -> name.replace("!", ""))
        .toList();
  }
}
