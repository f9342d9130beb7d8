package dev.cairn.core.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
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
}
