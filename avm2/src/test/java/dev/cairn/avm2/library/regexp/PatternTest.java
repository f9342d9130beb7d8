package dev.cairn.avm2.library.regexp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatternTest {
  private static final Limits METERED = Limits.DEFAULT.withFuel(1_000_000);

  private static String match(String source, int flags, String text, Limits limits) {
    Pattern pattern = new Pattern(source, flags, new Meter(limits));
    Search search = pattern.in(new Subject(text));
    if (!search.find(0)) {
      return "none";
    }
    List<String> groups = new ArrayList<>();
    for (int i = 0; i <= pattern.groups(); i++) {
      groups.add(search.group(i));
    }
    return search.start() + ":" + String.join(",", groups).replace('\n', '~');
  }

  /** The expected values are avmshell's. A tilde stands for a line feed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (z)((a+)?(b+)?(c))*; zaacbbbcac; 0:zaacbbbcac,z,ac,a,null,c
          (a)?\\1b; b; 0:b,null
          (?P<x>a)(?P=x)\\k<x>; aaa; 0:aaa,a
          (?i)(a)\\1; xAa; 1:Aa,A
          (?i)é; É; none
          a$; a~; 0:a
          (?m)^b$; a~b~c; 2:b
          (?s)a.b; a~b; 0:a~b
          a.b; a~b; none
          (?x) a [ ] b # note; a b; 0:a b
          [^]; ~; 0:~
          [\\d-z]+; 1-z; 0:1-z
          [[:upper:]]\\x{100}; aAĀ; 1:AĀ
          a{,2}; a{,2}; 0:a{,2}
          a{2}?; aaa; 0:aa
          a*+a; aaa; none
          \\Q.\\E; a.; 1:.
          (?<=a|bc)d; bcd; 2:d
          (\\((?1)?\\)); (()); 0:(()),(())
          .; 😀; 0:😀
          a**; aa; none
          (a; a; none
          \\u0041; A; none
          \\8; 8; none
          """)
  void matchesAsThePlayerDoes(String source, String text, String expected) {
    assertThat(match(source, 0, text.replace('~', '\n'), Limits.DEFAULT)).isEqualTo(expected);
    assertThat(match(source, 0, text.replace('~', '\n'), METERED)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a(?:){2}b; ab; 0:ab
          a(?:)++b; ab; 0:ab
          (x)?(?(1)(?:a|b))c; bc; 1:c,null
          (x)?(?(1)(?:a|b))c; xbc; 0:xbc,x
          (x)?(?(1)a|b)c; bc; 0:bc,null
          """)
  void emptyGroupsAndConditionsMatchAsInPcre(String source, String text, String expected) {
    matchesAsThePlayerDoes(source, text, expected);
  }

  @Test
  void neitherMeteringNorWideTextChangesAResult() {
    String[] pieces =
        "a b [ab] \\w . ( ) (?: (?= (?! (?> (?<= | * + ? {2} {17} (a) (.) A \\1 \\1 \\b ^ \\n"
            .split(" ", -1);
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      StringBuilder source = new StringBuilder();
      random.ints(1 + random.nextInt(7), 0, pieces.length).forEach(n -> source.append(pieces[n]));
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(7), 0, 5).forEach(n -> text.append("aab\n#".charAt(n)));
      int flags = random.nextInt(8);
      String plain = match(source.toString(), flags, text.toString(), Limits.DEFAULT);
      String wide = match(source.toString(), flags, text.toString().replace('#', '€'), METERED);
      assertThat(wide.replace('€', '#')).as("/%s/ on %s", source, text).isEqualTo(plain);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"^(a|a)*\\d", "^(a*)*\\d", "^a*a*a*a*a*a*a*a*a*\\d", "^(?:a|a){60}\\d"})
  void fuelStopsBacktracking(String source) {
    assertThatThrownBy(() -> match(source, 0, "a".repeat(80) + "!1", METERED.withFuel(100_000)))
        .isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void deepNestingMatchesNothing() {
    assertThat(match("(".repeat(20_000) + ")".repeat(20_000), 0, "", METERED)).isEqualTo("none");
  }

  /** Each takes the square of the subject's length, and backtracks little or not at all. */
  @ParameterizedTest
  @ValueSource(
      strings = {"a*+\\d", "(?>a*)\\d", "(?=a*!)a\\D\\d{2}|b", "a{2000}\\d|b", "^(a*)\\1\\d"})
  void fuelCountsWhatIsReadWithoutBacktracking(String source) {
    assertThatThrownBy(() -> match(source, 0, "a".repeat(5000) + "!1", METERED))
        .isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void fuelCountsALongRunOfClasses() {
    String source = "\\w".repeat(2000) + "\\d|b";
    assertThatThrownBy(() -> match(source, 0, ("a".repeat(1999) + "!1").repeat(40), METERED))
        .isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void exponentiallyManyChainsOfCallsMatchNothing() {
    StringBuilder source = new StringBuilder("(a?)");
    for (int group = 1; group < 60; group++) {
      source.append("((?#)(?#))".replace("#", Integer.toString(group)));
    }
    assertThat(match(source.toString(), 0, "a", Limits.DEFAULT)).isEqualTo("none");
    assertThat(match("(a)" + "(?1)".repeat(60), 0, "a".repeat(61), METERED)).startsWith("0:");
  }
}
