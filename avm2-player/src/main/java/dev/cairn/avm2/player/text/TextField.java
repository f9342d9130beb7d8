package dev.cairn.avm2.player.text;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.display.DisplayObject;
import dev.cairn.avm2.player.display.PoseMembers;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Twips;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An instance of TextField: its text, its formats and its box. */
public class TextField extends DisplayObject {
  /** The room on each side between the box and the text, in pixels. */
  static final int GUTTER = 2;

  final StyledText text;
  Format format = Format.DEFAULT;

  private Bounds box = Bounds.ofPixels(100, 100);
  private int selectionBegin;
  private int selectionEnd;

  /** What was set as HTML under a style sheet, which is also what is read back. */
  private @Nullable String styledSource;

  @SuppressWarnings("this-escape") // Only the library's own setters run.
  public TextField(Traits traits) {
    super(traits);
    text = new StyledText(traits.avm);
    if (symbol() instanceof Symbol.Field field) {
      box = field.bounds();
      format = format.with(field.format());
      field.properties().forEach((name, value) -> Kept.set(this, name, value));
    }
  }

  /** The width within which lines are wrapped, or infinity. */
  final double wrappingWidth() {
    return Kept.flag(this, "wordWrap") ? box.width() - 2 * GUTTER : Double.POSITIVE_INFINITY;
  }

  @Override
  protected final Bounds ownBounds(boolean withStrokes) {
    String autoSize = Values.toString(Kept.get(this, "autoSize"));
    if (autoSize.equals("none")) {
      return box;
    }
    int bottom = box.top() + Twips.of(Lines.getTextHeight(this) + 2 * GUTTER);
    int spare =
        Kept.flag(this, "wordWrap")
            ? 0
            : Twips.of(box.width() - Lines.getTextWidth(this) - 2 * GUTTER);
    int fromLeft = autoSize.equals("right") ? spare : autoSize.equals("center") ? spare / 2 : 0;
    return new Bounds(box.left() + fromLeft, box.top(), box.right() - (spare - fromLeft), bottom);
  }

  final Bounds shownBox() {
    return ownBounds(true);
  }

  /** Setting a field's size changes its box, and not its scale. */
  public final void resizeWidth(double pixels) {
    if (pixels >= 0) {
      box = new Bounds(box.left(), box.top(), box.left() + Twips.of(pixels), box.bottom());
    }
  }

  public final void resizeHeight(double pixels) {
    if (pixels >= 0) {
      box = new Bounds(box.left(), box.top(), box.right(), box.top() + Twips.of(pixels));
    }
  }

  public final double boxX() {
    return PoseMembers.getX(this) + Twips.toPixels(shownBox().left()) * PoseMembers.getScaleX(this);
  }

  public final void moveBoxX(double pixels) {
    PoseMembers.setX(
        this, pixels - Twips.toPixels(shownBox().left()) * PoseMembers.getScaleX(this));
  }

  public final double boxY() {
    return PoseMembers.getY(this) + Twips.toPixels(box.top()) * PoseMembers.getScaleY(this);
  }

  public final void moveBoxY(double pixels) {
    PoseMembers.setY(this, pixels - Twips.toPixels(box.top()) * PoseMembers.getScaleY(this));
  }

  public final String getText() {
    return avm().counted(text.characters.toString());
  }

  public final void setText(@Nullable String given) {
    if (Kept.get(this, "styleSheet") != null) {
      setHtmlText(given);
    } else {
      styledSource = null;
      text.replace(0, text.length(), Errors.nonNull(given, "text"), format);
    }
  }

  public final String getHtmlText() {
    return styledSource != null ? styledSource : Html.write(text, avm());
  }

  public final void setHtmlText(@Nullable String given) {
    String source = Texts.scanned(avm(), Errors.nonNull(given, "text"));
    styledSource = Kept.get(this, "styleSheet") != null ? source : null;
    text.replace(0, text.length(), "", format);
    Html.read(source, this, format);
  }

  public final int getLength() {
    return text.length();
  }

  private void requireNoStyleSheet() {
    if (Kept.get(this, "styleSheet") != null) {
      throw Errors.of("Error", 2009);
    }
  }

  public final void appendText(@Nullable String more) {
    replaceText(text.length(), text.length(), more);
  }

  public final void replaceText(int begin, int end, @Nullable String given) {
    requireNoStyleSheet();
    String inserted = Errors.nonNull(given, "text");
    if (begin >= 0 && begin <= end) {
      int from = Math.min(begin, text.length());
      Format around =
          text.length() == 0 ? format : text.formats.get(Math.min(from, text.length() - 1));
      text.replace(from, Math.min(end, text.length()), inserted, around);
    }
  }

  public final ScriptObject getDefaultTextFormat() {
    return format.toTextFormat(avm());
  }

  public final void setDefaultTextFormat(@Nullable ScriptObject given) {
    requireNoStyleSheet();
    format = format.with(Format.of(given).values());
  }

  public final int getTextColor() {
    return Values.toInt(format.number("color"));
  }

  public final void setTextColor(int rgb) {
    Map<String, Object> change = Map.of("color", rgb & 0xffffff);
    format = format.with(change);
    text.restyle(0, text.length(), change);
  }

  /** Without a beginning it is all the text, and without an end one character. */
  private int[] range(int begin, int end) {
    int from = Math.max(0, begin);
    int to = end >= 0 ? end : begin >= 0 ? begin + 1 : text.length();
    if (to > text.length() || from > to) {
      throw Errors.rangeError(2006);
    }
    return new int[] {from, to};
  }

  public final ScriptObject getTextFormat(int begin, int end) {
    int[] range = range(begin, end);
    Format common = range[0] < range[1] ? text.formats.get(range[0]) : new Format(Map.of());
    for (int at = range[0]; at < range[1]; at = text.runEnd(at, range[1])) {
      common = common.commonWith(text.formats.get(at));
    }
    return common.toTextFormat(avm());
  }

  public final void setTextFormat(@Nullable ScriptObject given, int begin, int end) {
    requireNoStyleSheet();
    Format changes = Format.of(given);
    int[] range = range(begin, end);
    text.restyle(range[0], range[1], changes.values());
  }

  public final ArrayObject getTextRuns(int begin, int end) {
    ArrayObject runs = avm().newArray();
    int limit = Math.min(end, text.length());
    for (int from = Math.max(0, begin), to; from < limit; from = to) {
      to = text.runEnd(from, limit);
      runs.push(avm().construct("TextRun", from, to, text.formats.get(from).toTextFormat(avm())));
    }
    return runs;
  }

  private int within(int position) {
    return Math.max(0, Math.min(position, text.length()));
  }

  public final void setSelection(int begin, int end) {
    selectionBegin = within(begin);
    selectionEnd = within(end);
  }

  public final int getSelectionBeginIndex() {
    return within(Math.min(selectionBegin, selectionEnd));
  }

  public final int getSelectionEndIndex() {
    return within(Math.max(selectionBegin, selectionEnd));
  }

  public final int getCaretIndex() {
    return within(selectionEnd);
  }

  public final String getSelectedText() {
    return avm()
        .counted(text.characters.substring(getSelectionBeginIndex(), getSelectionEndIndex()));
  }

  public final void replaceSelectedText(@Nullable String given) {
    int after = text.length() - getSelectionEndIndex();
    replaceText(getSelectionBeginIndex(), getSelectionEndIndex(), given);
    setSelection(text.length() - after, text.length() - after);
  }
}
