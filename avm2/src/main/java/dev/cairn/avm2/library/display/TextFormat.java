package dev.cairn.avm2.library.display;

import dev.cairn.avm2.library.DataClasses;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** An instance of TextFormat. */
public class TextFormat extends ScriptObject {
  public @Nullable String font;
  public @Nullable Object size;
  public @Nullable Object color;
  public @Nullable Object bold;
  public @Nullable Object italic;
  public @Nullable Object underline;
  public @Nullable String url;
  public @Nullable String target;
  public @Nullable String align;
  public @Nullable Object leftMargin;
  public @Nullable Object rightMargin;
  public @Nullable Object indent;
  public @Nullable Object leading;

  public TextFormat(Traits traits) {
    super(traits);
  }

  public static Definition define() {
    return Definition.ofClass("flash.text", "TextFormat", DataClasses.class)
        .instances(TextFormat.class)
        .members(
            """
            @init(...values) -> assignInOrder
            property font:String
            property size:Object
            property color:Object
            property bold:Object
            property italic:Object
            property underline:Object
            property url:String
            property target:String
            property align:String
            property leftMargin:Object
            property rightMargin:Object
            property indent:Object
            property leading:Object
            """);
  }
}
