package dev.cairn.avm2.player.text;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.xml.Markup;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads and writes the few tags that a text field knows. */
final class Html implements Markup.Receiver {
  private static final List<String> MARGINS =
      List.of("leftMargin", "rightMargin", "indent", "leading", "blockIndent");

  private final StyledText text;
  private final Avm avm;
  private final boolean isMultiline;
  private final boolean condenses;
  private final @Nullable StyleSheet sheet;
  private final ArrayDeque<Format> formats = new ArrayDeque<>();

  private Html(TextField field, Format base) {
    this.text = field.text;
    this.avm = field.avm();
    this.isMultiline = Kept.flag(field, "multiline");
    this.condenses = Kept.flag(field, "condenseWhite");
    this.sheet = (StyleSheet) Kept.get(field, "styleSheet");
    formats.push(base);
  }

  static void read(String source, TextField field, Format base) {
    try {
      Markup.read(source, new Html(field, base));
    } catch (AvmError malformed) {
      // The player keeps the text that came before a broken tag.
    }
  }

  private Format format() {
    return formats.element();
  }

  @Override
  public void text(String given, boolean isLiteral) {
    StringBuilder kept = new StringBuilder();
    boolean followsSpace = text.length() == 0 || text.characters.charAt(text.length() - 1) <= ' ';
    for (int i = 0; condenses && i < given.length(); i++) {
      boolean isSpace = given.charAt(i) <= ' ';
      kept.append(isSpace ? (followsSpace ? "" : " ") : given.charAt(i));
      followsSpace = isSpace;
    }
    text.append(condenses ? kept.toString() : given, format());
  }

  @Override
  public void open(String given, Map<String, String> written, boolean isEmpty) {
    String tag = Texts.lowerCase(avm, given);
    if (tag.equals("br") || tag.equals("sbr")) {
      text.append(isMultiline ? "\r" : "", format());
    }
    if (isEmpty || List.of("br", "sbr", "img").contains(tag)) {
      return;
    }
    Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    attributes.putAll(written);
    Map<String, Object> changes = changesOf(tag, attributes);
    if (sheet != null) {
      changes.putAll(sheet.changesFor(tag));
      if (attributes.containsKey("class")) {
        changes.putAll(sheet.changesFor("." + attributes.get("class")));
      }
    }
    avm.countObjectWith(64);
    formats.push(format().with(changes));
  }

  private Map<String, Object> changesOf(String tag, Map<String, String> attributes) {
    Map<String, Object> changes = new HashMap<>();
    switch (tag) {
      case "b" -> changes.put("bold", true);
      case "i" -> changes.put("italic", true);
      case "u" -> changes.put("underline", true);
      case "li" -> changes.put("bullet", true);
      case "a" -> {
        changes.put("url", attributes.getOrDefault("href", ""));
        changes.put("target", attributes.getOrDefault("target", ""));
      }
      case "p" -> {
        String align = Texts.lowerCase(avm, attributes.getOrDefault("align", ""));
        if (List.of("left", "right", "center", "justify").contains(align)) {
          changes.put("align", align);
        }
      }
      case "textformat" ->
          MARGINS.forEach(name -> putNumber(changes, name, attributes.get(name), 0));
      case "font" -> {
        String size = attributes.getOrDefault("size", "");
        putNumber(
            changes,
            "size",
            size,
            size.startsWith("+") || size.startsWith("-") ? format().number("size") : 0);
        putNumber(changes, "letterSpacing", attributes.get("letterSpacing"), 0);
        putNumber(changes, "color", attributes.getOrDefault("color", "").replace("#", "0x"), 0);
        changes.put("font", attributes.getOrDefault("face", format().text("font")));
        changes.put(
            "kerning",
            attributes.containsKey("kerning")
                ? "1".equals(attributes.get("kerning"))
                : format().flag("kerning"));
      }
      default -> {}
    }
    return changes;
  }

  private static void putNumber(
      Map<String, Object> changes, String name, @Nullable String text, double base) {
    double number = text == null || text.isBlank() ? Double.NaN : Values.toNumber(text);
    if (!Double.isNaN(number)) {
      changes.put(name, base + number);
    }
  }

  @Override
  public void close(String tag) {
    if (isMultiline && (tag.equalsIgnoreCase("p") || tag.equalsIgnoreCase("li"))) {
      text.append("\r", format());
    }
    if (formats.size() > 1 && !tag.equalsIgnoreCase("br")) {
      formats.pop();
    }
  }

  static String write(StyledText text, Avm avm) {
    StringBuilder html = new StringBuilder();
    for (int start = 0, end; start < text.length(); start = end) {
      end = text.paragraphEnd(start);
      writeParagraph(
          text, start, text.characters.charAt(end - 1) == '\r' ? end - 1 : end, html, avm);
    }
    return html.toString();
  }

  private static void writeParagraph(
      StyledText text, int start, int end, StringBuilder html, Avm avm) {
    int before = html.length();
    Format first = text.formats.get(start);
    StringBuilder margins = new StringBuilder();
    for (String name : MARGINS) {
      margins.append(first.number(name) == 0 ? "" : attribute(name, first.text(name)));
    }
    html.append(margins.isEmpty() ? "" : "<TEXTFORMAT" + margins + ">");
    html.append(
        first.flag("bullet")
            ? "<LI>"
            : "<P" + attribute("align", first.text("align").toUpperCase(Locale.ROOT)) + ">");
    html.append("<FONT").append(fontChanges(first, null)).append('>');
    Texts.grew(avm, html, before);
    for (int from = start, to; from < end; from = to) {
      to = text.runEnd(from, end);
      Format format = text.formats.get(from);
      String run = Markup.escape(text.characters.substring(from, to));
      run = within(format.flag("underline"), "U", "", run);
      run = within(format.flag("italic"), "I", "", run);
      run = within(format.flag("bold"), "B", "", run);
      run =
          within(
              format.flag("url"),
              "A",
              attribute("href", format.text("url")) + attribute("target", format.text("target")),
              run);
      String changes = fontChanges(format, first);
      // Each run repeats its font and its link, however long those are.
      Texts.append(avm, html, within(!changes.isEmpty(), "FONT", changes, run));
    }
    Texts.append(avm, html, first.flag("bullet") ? "</FONT></LI>" : "</FONT></P>");
    Texts.append(avm, html, margins.isEmpty() ? "" : "</TEXTFORMAT>");
  }

  private static String within(boolean isWanted, String tag, String attributes, String content) {
    return isWanted ? "<" + tag + attributes + ">" + content + "</" + tag + ">" : content;
  }

  private static String attribute(String name, String value) {
    return " " + name.toUpperCase(Locale.ROOT) + "=\"" + Markup.escape(value) + '"';
  }

  private static List<String> fontAttributes(Format format) {
    String color = HexFormat.of().withUpperCase().toHexDigits(Values.toInt(format.number("color")));
    return List.of(
        attribute("face", format.text("font")),
        attribute("size", format.text("size")),
        attribute("color", "#" + color.substring(2)),
        attribute("letterSpacing", format.text("letterSpacing")),
        attribute("kerning", format.flag("kerning") ? "1" : "0"));
  }

  private static String fontChanges(Format format, @Nullable Format around) {
    List<String> attributes = new ArrayList<>(fontAttributes(format));
    attributes.removeAll(around == null ? List.of() : fontAttributes(around));
    return String.join("", attributes);
  }
}
