package dev.cairn.avm2.player.text;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.session.LoadedMovie;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** An instance of Font. The only fonts are those that movies embed. */
public class Font extends ScriptObject {
  private Symbol.@Nullable Font font;

  public Font(Traits traits) {
    super(traits);
    font = Session.of(traits.avm).symbolOf(traits) instanceof Symbol.Font linked ? linked : null;
  }

  public static ArrayObject enumerateFonts(Avm avm, boolean includesDevice) {
    ArrayObject all = avm.newArray();
    for (LoadedMovie movie : Session.of(avm).movies) {
      avm.work(movie.data.file.tags().size());
      for (Symbol.Font embedded : movie.data.fonts()) {
        if (embedded.isCff() || !embedded.characters().isEmpty()) {
          Font made = (Font) Kept.make(avm, "Font");
          made.font = embedded;
          all.push(made);
        }
      }
    }
    return all;
  }

  /** Every embedded font is listed already. */
  public static void registerFont(Avm avm, @Nullable ClassObject type) {
    if (type == null || !(Session.of(avm).symbolOf(type.instanceTraits) instanceof Symbol.Font)) {
      throw Errors.argumentError(1508, "font");
    }
  }

  public final @Nullable String getFontName() {
    return font == null ? null : font.name();
  }

  public final @Nullable String getFontStyle() {
    if (font == null) {
      return null;
    }
    return font.isBold()
        ? (font.isItalic() ? "boldItalic" : "bold")
        : font.isItalic() ? "italic" : "regular";
  }

  public final @Nullable String getFontType() {
    return font == null ? null : font.isCff() ? "embeddedCFF" : "embedded";
  }

  public final boolean hasGlyphs(@Nullable String text) {
    String glyphs = font == null ? "" : font.characters();
    return font != null
        && String.valueOf(text).chars().allMatch(c -> Texts.scanned(avm(), glyphs).indexOf(c) >= 0);
  }
}
