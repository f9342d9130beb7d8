package dev.cairn.avm2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.core.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkingTest {
  private static final String NOTHING = "function %nothing () / returnvoid / end\n";

  private static void assertFails(String text, int errorId) {
    assertThatThrownBy(() -> Guests.output(Guests.program(text)))
        .hasMessageContaining("Error #" + errorId);
  }

  private static String script(String flags, String code) {
    return "script %main / end / function %main () " + flags + " / " + code + " / end\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dxns "a" / returnvoid | 1015
          pushnull / dxnslate / returnvoid | 1015
          newactivation / returnvoid | 1113
          findpropstrict trace / returnvoid | 1013
          getglobalscope / returnvoid | 1019
          pushnull / setglobalslot 1 / returnvoid | 1114
          pushnull | 1020
          pushnull / bytes 24 | 1012
          """)
  void aScriptWithoutFlagsOrScopesIsRefused(String code, int errorId) {
    assertFails(script("", code), errorId);
  }

  @Test
  void withoutCapturedScopesTheGlobalScopeIsTheFirstOwnOne() {
    String code =
        "pushstring \"first\" / pushscope / findpropstrict trace / getglobalscope"
            + " / callpropvoid trace, 1 / returnvoid";
    assertThat(Guests.output(Guests.program(script("", code)))).isEqualTo("first");
  }

  @Test
  void aMemberIsNoClosureEvenBeforeItsClassIsLinked() {
    String text =
        script("", "newfunction %member / returnvoid")
            + "class %Late Late extends Object / constructor %nothing / initializer %nothing / "
            + "method member %member / end\n"
            + "function %member () / returnvoid / end\n"
            + NOTHING;
    assertFails(text, 1107);
  }

  @Test
  void nativeMethodsAreRefusedBeforeAnythingRuns() {
    Avm2Program program = Guests.program(script("", "returnvoid") + "function %n () native / end");
    assertThatThrownBy(program::instantiate)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("#1079");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (int = default) | call 0 | 0
          (Number = default) | call 0 | NaN
          (String = default) | call 0 | null
          (* = default) | call 0 | undefined
          (*) | call 0 | undefined
          (int = 1.5) | call 0 | #1102
          (int) | call 0 | #1063
          (int) | pushbyte 1 / pushbyte 2 / call 2 | #1063
          (int) ignore_rest | pushbyte 1 / pushbyte 2 / call 2 | 1
          (): int | pushbyte 1 / call 1 | 0
          (void) | pushbyte 1 / call 1 | #1022
          """)
  void argumentsFollowTheSignature(String signature, String call, String result) {
    String text =
        Guests.inWorld("newfunction %f / pushnull / " + call)
            + ("function %f " + signature + " / body locals 2 / getlocal1 / returnvalue / end");
    assertThat(Guests.output(Guests.program(text))).isEqualTo(result);
  }

  @Test
  void aMethodMayHaveMoreParametersThanTheJvmAllows() {
    String text =
        Guests.inWorld(
                "newfunction %f / pushnull / " + "pushstring \"2.5\" / ".repeat(300) + "call 300")
            + ("function %f (" + "Number, ".repeat(299) + "int)")
            + " / getlocal1 / getlocal 300 / add / returnvalue / end";
    assertThat(Guests.output(Guests.program(text))).isEqualTo("4.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          extends Base | method describe %same override | same
          extends Base | method describe %same | #1053
          extends Base | method describe %nothing override | #1053
          extends Base | getter describe %same override | #1053
          extends Base | method absent %same override | #1053
          extends Base | slot again: int id 1 | #1053
          extends Base | slot twice / slot twice | #1107
          extends Object | slot any | #1108
          extends String | slot any | #1103
          extends Function | slot any | #1103
          extends Sub | slot any | #1107
          extends Base implements Base | slot any | #1111
          extends Base implements flash.events::IEventDispatcher | slot any | #1053
          """)
  void aClassMustFitItsBase(String heading, String traits, String result) {
    String text =
        Guests.inWorld("getlex Base / newclass %Sub / construct 0 / callproperty describe, 0")
            + ("class %Sub Sub " + heading + " / constructor %nothing / initializer %nothing / ")
            + (traits + " / end\n")
            + "function %same (int = 0): String / pushstring \"same\" / returnvalue / end";
    assertThat(Guests.output(Guests.program(text))).isEqualTo(result);
  }

  @Test
  void aMissingClassOfThePlayerIsNamed() {
    String text = script("", "pushtrue / coerce flash.media::Sound / returnvoid");
    assertThatThrownBy(() -> Guests.output(Guests.program(text)))
        .hasMessage("VerifyError: Error #1014: Class flash.media::Sound could not be found.");
  }

  @Test
  void aScriptRunsOnceWhenItsDefinitionIsFirstNeeded() {
    String say = "findpropstrict trace / pushstring \"%s\" / callpropvoid trace, 1 / ";
    String enter = "getlocal0 / pushscope / ";
    String text =
        "script %unused / slot unused / end / script %needed / slot needed / end\n"
            + ("function %unused () / " + enter + say.formatted("unused") + "returnvoid / end\n")
            + ("function %needed () / " + enter + say.formatted("needed") + "returnvoid / end\n")
            + script(
                "", enter + say.formatted("main") + "getlex needed / getlex needed / returnvoid");
    assertThat(Guests.output(Guests.program(text))).isEqualTo("main\nneeded");
  }

  @Test
  void aVersionMarkIsNoPartOfANamespace() {
    String text =
        "namespace %marked package \"\\u{e294}\"\n" + Guests.inWorld("getlex %marked::counter");
    assertThat(Guests.output(Guests.program(text))).isEqualTo("7");
  }

  @Test
  void aSlotNumberMeansNothingInAnotherFile() {
    String text =
        "abc lazy / script %nothing / class A %A / end\n"
            + "class %A A extends Object / constructor %nothing / initializer %nothing / slot x / end\n"
            + NOTHING
            + "abc\n"
            + script("", "pushnull / coerce A / getslot 1 / returnvoid");
    assertThat(Guests.output(Guests.program("movie 20\n" + text)))
        .startsWith("VerifyError: Error #1051");
  }

  @Test
  void verifyingReportsEveryFaultyMethodButNoMissingClass() {
    String text =
        Guests.inWorld("newfunction %a / newfunction %b / newfunction %c")
            + "function %a \"a\" () / getscopeobject 3 / returnvalue / end\n"
            + "function %b \"b\" () / pushnull / end\n"
            + "function %c \"c\" () / pushnull / coerce flash.media::Sound / returnvalue / end\n";
    assertThatThrownBy(() -> Guests.program(text).verify())
        .isInstanceOfSatisfying(InputException.class, e -> assertThat(e.diagnostics()).hasSize(2))
        .hasMessageContainingAll(
            "test.abc: at byte", "in Function/a(): VerifyError: Error #1019", "in Function/b()");
  }

  @Test
  void ofDefinitionsThatANameCanMeanTheFirstWins() {
    String text =
        "script %first / slot b::x = 1 / end / script %main / slot a::x = 2 / slot b::x = 3 / end\n"
            + "function %first () / returnvoid / end\n"
            + "function %main () / getlocal0 / pushscope / findpropstrict trace / getlex {a, b}::x"
            + " / callpropvoid trace, 1 / returnvoid / end";
    assertThat(Guests.output(Guests.program(text))).isEqualTo("1");
  }

  @Test
  void aFaultInAMovieNamesItsBlock() {
    String text =
        "movie 20 / abc \"frame2\" / script %m / end / function %m () / pop / returnvoid / end";
    assertThatThrownBy(() -> Guests.program(text).verify())
        .hasMessageContaining("in the code block \"frame2\"");
    byte[] cut = SwfFile.create(20, null, List.of(new AbcBlock("frame2", false, new byte[3])));
    assertThatThrownBy(() -> Avm2Program.load("cut.swf", cut))
        .hasMessageContaining("in the code block \"frame2\"");
  }
}
