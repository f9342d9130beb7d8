package dev.cairn.core.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import org.junit.jupiter.api.Test;

class SourceTextTest {
  @Property(seed = "1", tries = 50)
  void everyWayOfSavingGivesTheSameText(@ForAll List<@AlphaChars String> lines) {
    String text = "; é\n" + String.join("\n", lines);
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      for (String mark : List.of("", "\uFEFF")) {
        byte[] saved = (mark + text.replace("\n", "\r\n")).getBytes(Charset.forName(charset));
        assertThat(SourceText.decode("a", saved).text()).isEqualTo(text);
      }
    }
  }

  @Test
  void diagnosticPointsAtTheColumn() {
    assertThat(new SourceText("a.wat", "one\n\ttwo \u001b").diagnostic(5, "no"))
        .hasToString("a.wat:2:2: no\n   two \\u{1b}\n   ^");
  }

  @Test
  void latin1IsAnErrorUnlessTheFormatAllowsIt() {
    byte[] bytes = "a\ncafé!".getBytes(ISO_8859_1);
    assertThatThrownBy(() -> SourceText.decode("f", bytes)).hasMessageStartingWith("f:2:4: ");
    assertThat(SourceText.decodeOrLatin1("f", bytes).text()).isEqualTo("a\ncafé!");
  }

  @Test
  void everyPositionHasItsLineColumnAndExcerpt() {
    Random random = new Random(1);
    StringBuilder built = new StringBuilder();
    for (int i = 0; i < 3000; i++) {
      built.appendCodePoint(
          random.nextInt(150) == 0 ? '\n' : random.nextBoolean() ? 'a' + i % 26 : 0x1F600 + i % 26);
    }
    SourceText source = new SourceText("a", built.toString());
    int position = 0;
    int line = 0;
    for (String text : source.text().split("\n", -1)) {
      int[] points = text.codePoints().toArray();
      line++;
      for (int i = 0; i <= points.length; i++) {
        int first = Math.max(0, i - 80);
        String shown = new String(points, first, Math.min(160, points.length - first));
        assertThat(source.line(position)).isEqualTo(line);
        assertThat(source.diagnostic(position, "no"))
            .hasToString("a:%d:%d: no\n  %s\n  %s^", line, i + 1, shown, " ".repeat(i - first));
        position += i < points.length ? Character.charCount(points[i]) : 1;
      }
    }
  }
}
