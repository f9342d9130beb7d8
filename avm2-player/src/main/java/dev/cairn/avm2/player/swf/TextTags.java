package dev.cairn.avm2.player.swf;

import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Twips;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads fonts, static text and text fields. */
final class TextTags {
  private static final List<String> ALIGNMENTS = List.of("left", "right", "center", "justify");
  private static final int RGB = 0xffffff;

  private TextTags() {}

  static boolean isFont(int code) {
    return code == Tags.FONT || code == Tags.FONT_2 || code == Tags.FONT_3 || code == Tags.FONT_4;
  }

  static Symbol font(Bits in, int code) {
    if (code == Tags.FONT) {
      return new Symbol.Font("", false, false, false, "");
    }
    int flags = in.u8();
    boolean isBold = (flags & 1) != 0;
    boolean isItalic = (flags & 2) != 0;
    if (code == Tags.FONT_4) {
      return new Symbol.Font(in.string(), isBold, isItalic, true, "");
    }
    in.u8(); // The language.
    String name = in.text(in.u8());
    int glyphs = in.u16();
    boolean hasWideOffsets = (flags & 8) != 0;
    Bits afterOffsets = in.ahead(glyphs * (hasWideOffsets ? 4 : 2));
    Bits codes = in.ahead(hasWideOffsets ? afterOffsets.i32() : afterOffsets.u16());
    StringBuilder characters = new StringBuilder();
    while (characters.length() < glyphs && !codes.atEnd()) {
      characters.append((char) ((flags & 4) != 0 ? codes.u16() : codes.u8()));
    }
    return new Symbol.Font(name, isBold, isItalic, false, characters.toString());
  }

  static Symbol label(Bits in, boolean hasAlpha, Movie movie) {
    Bounds bounds = in.bounds();
    in.matrix();
    int glyphBits = Math.min(Integer.SIZE, in.u8());
    int advanceBits = Math.min(Integer.SIZE, in.u8());
    StringBuilder text = new StringBuilder();
    String characters = "";
    int baseline = 0;
    for (int flags = in.u8(); flags != 0; flags = in.u8()) {
      boolean hasFont = (flags & 8) != 0;
      if (hasFont) {
        Symbol.Font font = movie.font(in.u16());
        characters = font == null ? "" : font.characters();
      }
      in.skip(((flags & 4) == 0 ? 0L : hasAlpha ? 4 : 3) + ((flags & 1) == 0 ? 0 : 2));
      int y = (flags & 2) == 0 ? baseline : in.u16();
      text.append(y != baseline && !text.isEmpty() ? "\n" : "");
      baseline = y;
      in.skip(hasFont ? 2 : 0);
      for (int count = in.u8(); count > 0 && glyphBits > 0; count--) {
        int glyph = in.unsigned(glyphBits);
        in.unsigned(advanceBits);
        if (glyph >= 0 && glyph < characters.length()) {
          text.append(characters.charAt(glyph));
        }
      }
    }
    return new Symbol.Label(bounds, text.toString());
  }

  /** The flags are those of DefineEditText in the SWF specification, in its order. */
  static Symbol field(Bits in, Movie movie) {
    Bounds bounds = in.bounds();
    Map<String, Object> properties = new LinkedHashMap<>();
    Map<String, Object> format = new LinkedHashMap<>();
    boolean hasText = in.flag();
    properties.put("wordWrap", in.flag());
    properties.put("multiline", in.flag());
    properties.put("displayAsPassword", in.flag());
    properties.put("type", in.flag() ? "dynamic" : "input");
    boolean hasColor = in.flag();
    boolean hasMaximum = in.flag();
    boolean hasFont = in.flag();
    boolean hasFontClass = in.flag();
    properties.put("autoSize", in.flag() ? "left" : "none");
    boolean hasLayout = in.flag();
    properties.put("selectable", !in.flag());
    boolean hasBorder = in.flag();
    properties.put("border", hasBorder);
    properties.put("background", hasBorder);
    in.flag(); // Whether it was static text in the authoring tool.
    boolean isHtml = in.flag();
    properties.put("embedFonts", in.flag());
    Symbol.Font font = hasFont ? movie.font(in.u16()) : null;
    if (font != null) {
      format.putAll(Map.of("font", font.name(), "bold", font.isBold(), "italic", font.isItalic()));
    }
    if (hasFontClass) {
      in.string();
    }
    if (hasFont || hasFontClass) {
      format.put("size", Twips.toPixels(in.u16()));
    }
    if (hasColor) {
      format.put("color", in.rgba() & RGB);
    }
    properties.put("maxChars", hasMaximum ? in.u16() : 0);
    if (hasLayout) {
      format.put("align", ALIGNMENTS.get(in.u8() & 3));
      for (String length : List.of("leftMargin", "rightMargin", "indent", "leading")) {
        format.put(length, Twips.toPixels((short) in.u16()));
      }
    }
    in.string(); // The variable of ActionScript 1.
    if (hasText) {
      properties.put(isHtml ? "htmlText" : "text", in.string());
    }
    return new Symbol.Field(bounds, properties, format);
  }
}
