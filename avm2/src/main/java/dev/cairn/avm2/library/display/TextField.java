package dev.cairn.avm2.library.display;

import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** An instance of TextField. It keeps plain text, and has no layout. */
public class TextField extends DisplayObject {
  public @Nullable String autoSize = "none";
  public @Nullable String type = "dynamic";
  public boolean selectable = true;
  public boolean multiline;
  public boolean wordWrap;
  public boolean border;
  public boolean background;
  public boolean embedFonts;
  public int textColor;
  public int borderColor;
  public int backgroundColor = 0xffffff;
  public int maxChars;
  public int scrollV = 1;
  public @Nullable Object defaultTextFormat;

  private final StringBuilder text = new StringBuilder();

  public TextField(Traits traits) {
    super(traits);
    width = 100;
    height = 100;
    defaultTextFormat =
        traits.avm.construct("TextFormat", "Times New Roman", 12, 0, false, false, false);
  }

  public static Definition defineTextField() {
    return Definition.ofClass("flash.text", "TextField", TextField.class)
        .extending("InteractiveObject")
        .instances(TextField.class)
        .members(
            """
            property autoSize:String
            property type:String
            property selectable:Boolean
            property multiline:Boolean
            property wordWrap:Boolean
            property border:Boolean
            property background:Boolean
            property embedFonts:Boolean
            property textColor:uint
            property borderColor:uint
            property backgroundColor:uint
            property maxChars:int
            property scrollV:int
            property defaultTextFormat:TextFormat
            get text():String
            set text(value:String)
            get length():int
            get textWidth():Number -> extent
            get textHeight():Number -> extent
            appendText(more:String):void
            getTextFormat(begin:int = -1, end:int = -1):TextFormat
            """);
  }

  public final String getText() {
    avm().grow(text.length(), text.length());
    return text.toString();
  }

  public final void setText(@Nullable String value) {
    Errors.nonNull(value, "text");
    text.setLength(0);
    appendText(value);
  }

  /** Text that is not laid out takes no room. */
  public final double extent() {
    return 0;
  }

  public final int getLength() {
    return text.length();
  }

  public final void appendText(@Nullable String more) {
    String lines = Errors.nonNull(more, "text").replace("\r\n", "\r").replace('\n', '\r');
    avm().grow((long) text.length() + lines.length(), lines.length());
    text.append(lines);
  }

  /** All the text has the default format. */
  public final @Nullable Object getTextFormat(int begin, int end) {
    return defaultTextFormat;
  }
}
