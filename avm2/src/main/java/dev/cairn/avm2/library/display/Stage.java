package dev.cairn.avm2.library.display;

import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** The Stage, which has the size and the frame rate of a new Flash document. */
public class Stage extends Container {
  public int stageWidth = 550;
  public int stageHeight = 400;
  public int color = 0xffffff;
  public double frameRate = 24;
  public @Nullable String align = "";
  public @Nullable String scaleMode = "showAll";
  public @Nullable String quality = "HIGH";
  public @Nullable Object focus;
  public boolean showDefaultContextMenu = true;
  public boolean stageFocusRect = true;

  public Stage(Traits traits) {
    super(traits);
    name = null;
  }

  public static Definition defineStage() {
    return Definition.ofClass("flash.display", "Stage", Stage.class)
        .extending("DisplayObjectContainer")
        .instances(Stage.class)
        .members(
            """
            property stageWidth:int
            property stageHeight:int
            property color:uint
            property frameRate:Number
            property align:String
            property scaleMode:String
            property quality:String
            property focus:InteractiveObject
            property showDefaultContextMenu:Boolean
            property stageFocusRect:Boolean
            """);
  }

  public static Definition defineAlignments() {
    return Definition.ofClass("flash.display", "StageAlign", Stage.class)
        .isFinal()
        .members(
            """
            static const TOP:String = "T"
            static const BOTTOM:String = "B"
            static const LEFT:String = "L"
            static const RIGHT:String = "R"
            static const TOP_LEFT:String = "TL"
            static const TOP_RIGHT:String = "TR"
            static const BOTTOM_LEFT:String = "BL"
            static const BOTTOM_RIGHT:String = "BR"
            """);
  }
}
