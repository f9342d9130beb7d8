package dev.cairn.avm2.library;

import static dev.cairn.avm2.library.Machines.make;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.catalog.FlashCatalog;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.UntypedMethod;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.Limits;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DisplayListTest {
  private final Avm avm = Machines.latest();
  private final List<String> heard = new ArrayList<>();
  private final ScriptObject root = FlashCatalog.startRoot(avm.type("Sprite").classObject());
  private final ScriptObject child = make(avm, "Sprite");

  /** A listener that notes its label and the phase, then calls methods of the event. */
  private FunctionObject listener(String label, String... calls) {
    return new FunctionObject(
        new UntypedMethod(avm) {
          @Override
          protected Object run(Object receiver, Object[] arguments) {
            ScriptObject event = (ScriptObject) arguments[0];
            heard.add(label + event.get("eventPhase"));
            for (String method : calls) {
              event.invoke(method);
            }
            return null;
          }
        });
  }

  @Test
  void eventsGoDownThenUpInOrderOfPriority() {
    root.invoke("addChild", child);
    FunctionObject twice = listener("low");
    child.invoke("addEventListener", "e", twice);
    child.invoke("addEventListener", "e", twice);
    child.invoke("addEventListener", "e", listener("high"), false, 1);
    root.invoke("addEventListener", "e", listener("up"));
    root.invoke("addEventListener", "e", listener("down"), true);
    child.invoke("dispatchEvent", make(avm, "Event", "e", true));
    assertThat(heard).containsExactly("down1", "high2", "low2", "up3");
  }

  @Test
  void listenersStopAndCancelAnEvent() {
    root.invoke("addChild", child);
    child.invoke("addEventListener", "e", listener("a", "stopPropagation", "preventDefault"));
    child.invoke("addEventListener", "e", listener("b", "stopImmediatePropagation"));
    child.invoke("addEventListener", "e", listener("c"));
    root.invoke("addEventListener", "e", listener("d"));
    assertThat(child.invoke("dispatchEvent", make(avm, "Event", "e", true, true))).isEqualTo(false);
    assertThat(heard).containsExactly("a2", "b2");
  }

  @Test
  void descendantsHearOfTheStage() {
    ScriptObject leaf = (ScriptObject) child.invoke("addChild", make(avm, "TextField"));
    leaf.invoke("addEventListener", "addedToStage", listener("on"));
    leaf.invoke("addEventListener", "removedFromStage", listener("off"));
    assertThat(leaf.get("stage")).isNull();
    root.invoke("addChild", child);
    assertThat(leaf.get("stage")).isSameAs(root.get("parent"));
    assertThat(leaf.get("root")).isSameAs(root);
    root.invoke("removeChildren");
    assertThat(heard).containsExactly("on2", "off2");
  }

  @Test
  void clonesKeepTheirDetails() {
    ScriptObject event = make(avm, "IOErrorEvent", "ioError", true, false, "gone", 7);
    assertThat(((ScriptObject) event.invoke("clone")).invoke("toString"))
        .isEqualTo(
            "[IOErrorEvent type=\"ioError\" bubbles=true cancelable=false eventPhase=2"
                + " text=\"gone\" errorID=7]");
  }

  @Test
  void theListStaysATree() {
    root.invoke("addChild", child);
    assertThatThrownBy(() -> child.invoke("addChild", child)).hasMessageContaining("#2024");
    assertThatThrownBy(() -> child.invoke("addChild", root)).hasMessageContaining("#2150");
    assertThatThrownBy(() -> child.invoke("removeChild", root)).hasMessageContaining("#2025");
    assertThatThrownBy(() -> root.invoke("getChildAt", 1)).hasMessageContaining("#2006");
    assertThatThrownBy(() -> make(avm, "DisplayObject")).hasMessageContaining("#2012");
  }

  @Test
  void emptyingAContainerFromItsEndTakesLinearFuel() {
    Avm metered = Machines.of(Avm.LATEST_SWF_VERSION, Limits.DEFAULT.withFuel(200_000));
    ScriptObject parent = make(metered, "Sprite");
    for (int i = 0; i < 5000; i++) {
      parent.invoke("addChild", make(metered, "Shape"));
    }
    for (int i = 4999; i >= 0; i--) {
      parent.invoke("removeChild", parent.invoke("getChildAt", i));
    }
    assertThat(parent.get("numChildren")).isEqualTo(0);
  }

  @Test
  void aPositionIsCutToTwipsAndAnAngleToHalfATurn() {
    ScriptObject shape = make(Machines.latest(), "Shape");
    shape.set("x", -1.29);
    shape.set("y", 0.04);
    shape.set("rotation", 600);
    assertThat(Values.toNumber(shape.get("x"))).isEqualTo(-1.25);
    assertThat(Values.toNumber(shape.get("y"))).isZero();
    assertThat(Values.toNumber(shape.get("rotation"))).isEqualTo(-120);
  }
}
