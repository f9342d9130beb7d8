package dev.cairn.avm2.library.display;

import dev.cairn.avm2.library.DataClasses;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;

/** An instance of GlowFilter, which Haxe's default {@code trace} puts on its text field. */
public final class GlowFilter extends ScriptObject {
  public int color = 0xff0000;
  public double alpha = 1;
  public double blurX = 6;
  public double blurY = 6;
  public double strength = 2;
  public int quality = 1;
  public boolean inner;
  public boolean knockout;

  public GlowFilter(Traits traits) {
    super(traits);
  }

  public static Definition define() {
    return Definition.ofClass("flash.filters", "GlowFilter", DataClasses.class)
        .isFinal()
        .instances(GlowFilter.class)
        .members(
            """
            @init(...values) -> assignInOrder
            property color:uint
            property alpha:Number
            property blurX:Number
            property blurY:Number
            property strength:Number
            property quality:int
            property inner:Boolean
            property knockout:Boolean
            """);
  }
}
