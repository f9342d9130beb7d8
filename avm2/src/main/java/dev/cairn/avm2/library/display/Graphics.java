package dev.cairn.avm2.library.display;

import dev.cairn.avm2.library.system.SystemClasses;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import org.jspecify.annotations.Nullable;

/** The class Graphics. It accepts every drawing command, and there is nothing to draw on. */
public final class Graphics {
  private static final String COMMANDS =
      "beginFill beginGradientFill clear copyFrom cubicCurveTo curveTo drawCircle drawEllipse drawPath"
          + " drawRect drawRoundRect drawRoundRectComplex drawTriangles endFill lineGradientStyle"
          + " lineStyle lineTo moveTo";

  private Graphics() {}

  public static Definition define() {
    String signature = "(...arguments):void -> discard\n";
    return Definition.ofClass("flash.display", "Graphics", Graphics.class)
        .alsoIn(SystemClasses.class)
        .isFinal()
        .members("@construct() -> refuse")
        .members(COMMANDS.replace(" ", signature) + signature);
  }

  public static void discard(ScriptObject self, @Nullable Object[] arguments) {}
}
