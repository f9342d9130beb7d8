package dev.cairn.avm2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.core.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EmbeddingTest {
  private static final Avm2Program CALLER =
      Guests.program(
          """
          script %main / method app::same %same / method app::ask %ask / method app::guarded %guarded
          method host::answer %stub / end
          function %main () / returnvoid / end
          function %stub () / returnvoid / end
          function %same (*) / getlocal1 / returnvalue / end
          function %ask (*)
            debugfile "ask.as" / debugline 7
            findpropstrict host::answer / getlocal1 / callproperty host::answer, 1 / returnvalue
          end
          function %guarded () / catch * from a to b at b
            a: / findpropstrict host::answer / callproperty host::answer, 0 / returnvalue
            b: / returnvalue
          end
          """);

  private static Avm2Instance answering(Avm2Function answer) {
    return CALLER.instantiate(
        Avm2Host.builder().function("host.answer", answer).build(), Limits.DEFAULT);
  }

  private static Avm2Program dice() throws IOException {
    return Avm2Program.load(Path.of(System.getProperty("cairn.root"), "examples/avm2/Dice.abc"));
  }

  @Test
  void aClassIsConstructedAndUsed() throws IOException {
    List<String> traced = new ArrayList<>();
    Avm2Instance game =
        dice().instantiate(Avm2Host.builder().trace(traced::add).build(), Limits.DEFAULT);
    Avm2Object blue = game.construct("Dice", "Blue");
    blue.set("total", 1.5);
    assertThat(blue.invoke("play", List.of(4, 4, 4, 4, 4))).isEqualTo(50);
    assertThat(blue.get("total")).isEqualTo(51);
    assertThat(blue.className()).isEqualTo("Dice");
    assertThat(game.call("Dice.describe", 1L)).isEqualTo("1 point");
    assertThat(traced).containsExactly("Red scores 25 points", "Blue scores 50 points");
  }

  @Test
  void anUncaughtErrorHasItsValueAndTheGuestsStack() throws IOException {
    Avm2Object blue = dice().instantiate().construct("Dice", "Blue");
    Avm2Exception error =
        catchThrowableOfType(Avm2Exception.class, () -> blue.invoke("play", List.of()));
    assertThat(error).hasMessage("ArgumentError: Blue threw 0 dice");
    assertThat(((Avm2Object) error.value()).get("name")).isEqualTo("ArgumentError");
    assertThat(error.guestStack()).containsExactly("Dice/play()");
    assertThat(error.getStackTrace()[0]).hasToString("avm2.Dice/play(Unknown Source)");
    assertThat(blue.invoke("play", List.of(1, 2, 3, 4, 6))).isEqualTo(16);
  }

  @Test
  void instancesShareNothing() throws IOException {
    Avm2Program program = dice();
    Avm2Object first = (Avm2Object) program.instantiate().get("Object.prototype");
    first.set("polluted", true);
    Avm2Instance second = program.instantiate();
    assertThat(second.construct("Object").get("polluted")).isEqualTo(Avm2Undefined.VALUE);
    assertThatThrownBy(() -> second.call("String", first))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aMissingNameIsAnError() throws IOException {
    Avm2Instance game = dice().instantiate();
    assertThatThrownBy(() -> game.call("a.b.c")).hasMessageContaining("a.b::c is not defined");
    assertThatThrownBy(() -> game.call("Dice.roll")).hasMessageContaining("roll not found");
  }

  @Test
  void valuesCrossBothWays() {
    Avm2Instance guest = CALLER.instantiate();
    assertThat(guest.call("app.same", 3.0)).isEqualTo(3);
    assertThat(guest.call("app.same", 1L << 40)).isEqualTo(0x1p40);
    assertThat(guest.call("app.same", 'c')).isEqualTo("c");
    assertThat(guest.call("app.same", Avm2Undefined.VALUE)).isEqualTo(Avm2Undefined.VALUE);
    assertThat(((Avm2Object) guest.call("app.same", new byte[] {1, -1})).toBytes())
        .containsExactly(1, -1);
    Avm2Object map = (Avm2Object) guest.call("app.same", Map.of("list", Arrays.asList(true, null)));
    Avm2Object list = (Avm2Object) map.toMap().get("list");
    assertThat(list.toList()).containsExactly(true, null);
    assertThat(list).isEqualTo(map.get("list"));
    assertThat(list.text()).isEqualTo("true,");
    assertThatThrownBy(() -> guest.call("app.same", new Object()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aHostFunctionReplacesItsStubAndMayCallBack() {
    Avm2Instance guest = answering(arguments -> ((Avm2Object) arguments.get(0)).call("back"));
    assertThat(guest.call("app.ask", guest.get("app.same"))).isEqualTo("back");
  }

  @Test
  void theGuestCatchesOnlyWhatTheHostMeansForIt() {
    Avm2Function refuses =
        arguments -> {
          throw new Avm2Exception("no");
        };
    Avm2Function breaks =
        arguments -> {
          throw new IllegalStateException("bug");
        };
    assertThat(((Avm2Object) answering(refuses).call("app.guarded")).text()).isEqualTo("Error: no");
    assertThatThrownBy(() -> answering(breaks).call("app.guarded"))
        .isInstanceOf(IllegalStateException.class);
    assertThat(
            catchThrowableOfType(Avm2Exception.class, () -> answering(refuses).call("app.ask", 1))
                .guestStack())
        .containsExactly("global/app::ask()[ask.as:7]");
  }

  @Test
  void aLibraryIsLinkedFirst() {
    Avm2Host host = Avm2Host.builder().library(CALLER).build();
    Avm2Program program =
        Guests.program(
            "script %main / method app::same %other / end / function %main () / returnvoid / end\n"
                + "function %other (*) / pushnull / returnvalue / end");
    assertThat(program.instantiate(host, Limits.DEFAULT).call("app.same", 1)).isEqualTo(1);
  }

  @Test
  void aMovieTracesItsUncaughtErrorsAndGoesOn() {
    List<String> traced = new ArrayList<>();
    Avm2Instance movie =
        Guests.program(
                "movie 20 root \"Object\" / abc / script %main / end\n"
                    + "function %main () / pushstring \"oops\" / throw / end")
            .instantiate(Avm2Host.builder().trace(traced::add).build(), Limits.DEFAULT);
    movie.run();
    assertThat(traced)
        .containsExactly(
            "oops\n\tat global$init()",
            "TypeError: Error #2023: Class Object$ must inherit from Sprite to link to the root.");
    assertThat(movie.uncaughtErrors()).extracting(Avm2Exception::errorId).containsExactly(0, 2023);
  }
}
