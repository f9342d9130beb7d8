package dev.cairn.avm2.player;

import static dev.cairn.avm2.player.Movies.heard;
import static dev.cairn.avm2.player.Movies.make;
import static dev.cairn.avm2.player.Movies.on;
import static dev.cairn.avm2.player.Movies.root;
import static dev.cairn.avm2.player.Movies.started;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.Avm2Exception;
import dev.cairn.avm2.Avm2Function;
import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Object;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static Movies threeFrames() {
    return new Movies()
        .sprite(1, new Movies().frame().frame())
        .place(1, 1, "first")
        .frame()
        .label("middle")
        .place(2, 1, "second")
        .frame()
        .remove(1)
        .frame();
  }

  @Test
  void framesPlaceAndRemoveChildrenAndLoop() {
    Avm2Player player = threeFrames().player().build();
    List<String> seen = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      player.play(1);
      Avm2Object root = root(player);
      seen.add(
          root.get("currentFrame")
              + ":"
              + root.get("numChildren")
              + ":"
              + root.get("currentLabel"));
    }
    assertThat(seen).containsExactly("1:1:null", "2:2:middle", "3:1:middle", "1:1:null");
    assertThat(player.time()).isEqualTo(Duration.ofMillis(400));
  }

  @Test
  void aJumpKeepsWhatBothFramesShow() {
    Avm2Object root = root(started(threeFrames().player()));
    Object first = root.get("first");
    root.invoke("gotoAndStop", "middle");
    assertThat(root.get("second")).isInstanceOf(Avm2Object.class);
    root.invoke("gotoAndStop", 1);
    assertThat(root.get("first")).isEqualTo(first);
    assertThat(root.get("second")).isNull();
    assertThatThrownBy(() -> root.invoke("gotoAndStop", "end")).hasMessageContaining("#2109");
  }

  @Test
  void aFrameHasItsPhasesInOrder() {
    Avm2Player player = started(threeFrames().player());
    List<String> heard =
        heard(root(player), "exitFrame", "enterFrame", "frameConstructed", "added");
    root(player).invoke("addFrameScript", 1, (Avm2Function) arguments -> heard.add("script"));
    player.play(1);
    assertThat(heard)
        .containsExactly("enterFrame", "added", "frameConstructed", "script", "exitFrame");
  }

  @Test
  void aClipOffTheStagePlaysAgainWhenItIsToldTo() {
    Avm2Player player =
        started(
            new Movies()
                .sprite(1, new Movies().frame().frame().frame())
                .definesClass("Clip", "flash.display::MovieClip")
                .link(1, "Clip")
                .frame()
                .player());
    Avm2Object clip = player.instance().construct("Clip");
    clip.invoke("stop");
    player.play(3);
    clip.invoke("play");
    player.play(2);
    assertThat(clip.get("currentFrame")).isEqualTo(3);
  }

  @Test
  void codeArrivesWithItsFrame() {
    List<String> lines = new ArrayList<>();
    Avm2Player player =
        started(
            new Movies()
                .frame()
                .script("findpropstrict trace / pushstring \"two\" / callpropvoid trace, 1")
                .frame()
                .player()
                .host(Avm2Host.builder().trace(lines::add).build()));
    assertThat(lines).isEmpty();
    player.play(4);
    assertThat(lines).containsExactly("two");
  }

  @Test
  void timersRunOnTheSimulatedClock() {
    Avm2Player player = started();
    List<Object> times = new ArrayList<>();
    Avm2Object timer = make(player, "utils.Timer", 70, 3);
    on(timer, "timer", event -> times.add(player.instance().call("flash.utils.getTimer")));
    on(timer, "timerComplete", event -> times.add("done"));
    timer.invoke("start");
    Avm2Function never = arguments -> times.add("never");
    player
        .instance()
        .call(
            "flash.utils.clearTimeout", player.instance().call("flash.utils.setTimeout", never, 1));
    player.play(10);
    assertThat(times).containsExactly(170, 240, 310, "done");
  }

  /** Reads the clock until it has moved on that far, and answers the first reading. */
  private static int waitFor(Avm2Player player, int milliseconds) {
    int start = (Integer) player.instance().call("flash.utils.getTimer");
    for (int now = start; now < start + milliseconds; ) {
      now = (Integer) player.instance().call("flash.utils.getTimer");
    }
    return start;
  }

  @Test
  void timeGoesOnAfterAFrameThatWaitedForIt() {
    Avm2Player player = started();
    List<Integer> times = new ArrayList<>();
    on(root(player), "enterFrame", event -> times.add(waitFor(player, times.isEmpty() ? 250 : 0)));
    player.play(4);
    assertThat(times).containsExactly(100, 350, 450, 550);
    assertThat(player.time()).isEqualTo(Duration.ofMillis(650));
  }

  @Test
  void aTimerDoesNotMakeUpTheTicksThatAWaitTook() {
    Avm2Player player = started();
    List<Integer> times = new ArrayList<>();
    Avm2Object timer = make(player, "utils.Timer", 30, 4);
    on(timer, "timer", event -> times.add(waitFor(player, times.isEmpty() ? 100 : 0)));
    timer.invoke("start");
    player.play(3);
    assertThat(times).containsExactly(130, 230, 260, 290);
  }

  @Test
  void framesGoOnWhenTheScriptOfTheRootClassNeedsAMissingOne() {
    Avm2Player player =
        new Movies()
            .definesClass("Main", "flash.net::DatagramSocket")
            .link(0, "Main")
            .frame()
            .player()
            .build();
    player.play(3);
    assertThat(player.instance().uncaughtErrors()).hasSize(1);
    assertThat(player.time()).isEqualTo(Duration.ofMillis(300));
  }

  @Test
  void anErrorOfAListenerIsReportedUnlessTheMovieHandlesIt() {
    Avm2Player player = started();
    on(
        root(player),
        "enterFrame",
        event -> {
          throw new Avm2Exception("broken");
        });
    player.play(2);
    assertThat(player.instance().uncaughtErrors()).hasSize(2);
    Avm2Object info = (Avm2Object) root(player).get("loaderInfo");
    on(info.get("uncaughtErrorEvents"), "uncaughtError", event -> event.invoke("preventDefault"));
    player.play(2);
    assertThat(player.instance().uncaughtErrors()).hasSize(2);
  }

  @Test
  void drawingHasBoundsAndIsHitByItsShape() {
    Avm2Player player = started();
    Avm2Object shape = (Avm2Object) root(player).invoke("addChild", make(player, "display.Shape"));
    Avm2Object graphics = (Avm2Object) shape.get("graphics");
    graphics.invoke("beginFill", 0);
    graphics.invoke("drawCircle", 0, 0, 10);
    shape.set("x", 100);
    shape.set("scaleX", 2);
    assertThat(((Avm2Object) shape.invoke("getBounds", player.stage())).text())
        .isEqualTo("(x=80, y=-10, w=40, h=20)");
    assertThat(shape.invoke("hitTestPoint", 118, 9, false)).isEqualTo(true);
    assertThat(shape.invoke("hitTestPoint", 118, 9, true)).isEqualTo(false);
    assertThat(shape.invoke("hitTestPoint", 118, 0, true)).isEqualTo(true);
  }

  @Test
  void aCharacterWithTheIdZeroIsNotTheMainTimeline() {
    Avm2Player player =
        started(new Movies().sprite(0, new Movies().frame()).frame().frame().frame().player());
    assertThat(root(player).get("totalFrames")).isEqualTo(3);
  }
}
