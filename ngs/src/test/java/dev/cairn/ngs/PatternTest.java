package dev.cairn.ngs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import dev.cairn.ngs.regex.Pattern;
import dev.cairn.ngs.regex.PatternException;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternTest {
  private static String groups(String pattern, String text) throws PatternException {
    Meter meter = new Meter(Limits.DEFAULT.withFuel(5_000_000));
    int[] found =
        new Pattern(pattern, false).search(meter, text.getBytes(ISO_8859_1), text.length(), 0);
    if (found == null) {
      return "none";
    }
    StringJoiner groups = new StringJoiner(",", "<", ">");
    for (int i = 0; i < found.length; i += 2) {
      groups.add(found[i] < 0 ? "-" : text.substring(found[i], found[i + 1]));
    }
    return groups.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          a|ab|abc => xabcd => <abc>
          (a|ab)(c|bcd) => abcd => <abcd,a,bcd>
          (a*)* => aab => <aa,aa>
          (a*)+b => b => <b,>
          a+? => aaa => <aaa>
          a{2} => aa a{2} => <a{2}>
          \\d\\s => 1 ds => <ds>
          *a) => *a) => <*a)>
          []a-c[:digit:]-]+ => x]b7-y => <]b7->
          [^\\]x]+ => ]ab] => <ab>
          (a|b)\\1 => abb => <bb,b>
          \\<b\\w*\\> => ab bc_1. => <bc_1>
          (x)|y => y => <y,->
          a+[a-] => aab => <aa>
          """)
  void theLongestMatchWins(String pattern, String text, String expected) throws PatternException {
    assertThat(groups(pattern, text)).isEqualTo(expected);
  }

  @Test
  void linesAnchorAndDotCrossesThem() throws PatternException {
    assertThat(groups("^b$.c", "a\nb\nc")).isEqualTo("<b\nc>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          (a => Unmatched ( or \\(
          [a => Unmatched [ or [^
          [b-a] => Invalid range end
          [[:word:]] => Invalid character class name
          a\\ => Trailing backslash
          (a)\\2 => Invalid back reference
          """)
  void errorsAreTheOriginals(String pattern, String message) {
    assertThatThrownBy(() -> new Pattern(pattern, false)).hasMessage(message);
  }

  @Test
  void nestedRepeatsDoNotExplode() throws PatternException {
    assertThat(groups("(a*)*(a|aa)+b", "a".repeat(20_000))).isEqualTo("none");
  }

  @Test
  void deepNestingNeedsNoStack() throws PatternException {
    assertThat(groups("(".repeat(30_000) + "a" + ")".repeat(30_000), "b")).isEqualTo("none");
  }
}
