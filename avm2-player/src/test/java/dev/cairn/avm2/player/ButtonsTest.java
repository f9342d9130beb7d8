package dev.cairn.avm2.player;

import static dev.cairn.avm2.player.Movies.on;
import static dev.cairn.avm2.player.Movies.root;
import static dev.cairn.avm2.player.Movies.started;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.Avm2Object;
import dev.cairn.core.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class ButtonsTest {
  private static final int DEFINE_BUTTON = 7;

  @Test
  void aButtonThatShowsItselfEnds() {
    byte[] button = {1, 0, 1, 1, 0, 1, 0, 0, 0};
    Avm2Player player =
        started(new Movies().tag(DEFINE_BUTTON, button).place(1, 1, "a").frame().player());
    player.play(2);
    int depth = 0;
    Avm2Object at = (Avm2Object) root(player).invoke("getChildAt", 0);
    for (; at.className().endsWith("SimpleButton"); depth++) {
      at = (Avm2Object) at.get("upState");
    }
    assertThat(depth).isEqualTo(257);
  }

  /**
   * Plays a button whose up state has two clips, and gives each clip to a listener once it is made.
   */
  private static void playButton(BiConsumer<Avm2Object, Avm2Object> buttonAndPart) {
    byte[] button = {3, 0, 1, 2, 0, 1, 0, 0, 1, 2, 0, 2, 0, 0, 0};
    Avm2Player player =
        started(
            new Movies()
                .sprite(1, new Movies().frame())
                .sprite(2, new Movies().place(1, 1, "inner").frame())
                .tag(DEFINE_BUTTON, button)
                .frame()
                .place(1, 3, "button")
                .frame()
                .player()
                .limits(Limits.DEFAULT.withFuel(1_000_000)));
    Avm2Object root = root(player);
    on(
        root,
        "added",
        event -> {
          Avm2Object target = (Avm2Object) event.get("target");
          if ("inner".equals(target.get("name"))) {
            buttonAndPart.accept(
                (Avm2Object) root.get("button"), (Avm2Object) target.get("parent"));
          }
        });
    player.play(1);
  }

  @Test
  void aButtonThatIsPutWithinItsNewStateMakesNoRing() {
    List<Avm2Object> moved = new ArrayList<>();
    playButton(
        (button, part) ->
            on(
                part,
                "added",
                event -> {
                  if (moved.isEmpty() && part.equals(event.get("target"))) {
                    moved.add(button);
                    part.invoke("addChild", button);
                  }
                }));
    assertThat(moved.get(0).get("stage")).isNull();
  }

  @Test
  void aStateThatIsPutWithinItsNextPartMakesNoRing() {
    List<Avm2Object> parts = new ArrayList<>();
    playButton(
        (button, part) -> {
          parts.add(part);
          if (parts.size() == 2) {
            part.invoke("addChild", parts.get(0).get("parent"));
          }
        });
    assertThat(parts.get(1).invoke("contains", parts.get(0))).isEqualTo(true);
    assertThat(parts.get(0).invoke("contains", parts.get(1))).isEqualTo(false);
  }
}
