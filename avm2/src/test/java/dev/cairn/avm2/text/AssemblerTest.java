package dev.cairn.avm2.text;

import static dev.cairn.avm2.text.Samples.abc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssemblerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          function %f ()~ pushbite 1~end | 2:2: expected an instruction, found 'pushbite'; did you mean pushbyte?
          function %f ()~ pushbyte 128~end | 2:11: expected an integer from -128 to 127, found '128'
          function %f ()~ pushdouble 1f~end | 2:13: expected a number, found '1f'
          function %f ()~ jump away~end | 2:7: the label away is not defined
          function %f ()~ a:~ a: nop~end | 3:2: the label a is defined twice
          function %f ()~ nop nop~end | 2:6: expected the end of the line, found 'nop'
          function %f ()~ nop | 2:5: expected 'end', found the end of the text
          function %f ()~ pushstring "a~end | 2:13: this string has no closing quote
          function %f ()~ pushstring "\\q"~end | 2:14: expected one of the escapes
          function %f ()~ getlex %n::x~end | 2:9: the namespace %n is not defined
          function %f ()~ getlex a::?~end | 2:12: a run-time name needs a set
          function %f (int = 1, int)~end | 1:23: a parameter after an optional one
          function %f ()~end~function %f ()~end | 3:10: the function %f is defined twice
          function %main ()~end~script %mian~end | 3:8: the function %mian is not defined; did you mean %main?
          function %f ()~end~script %f~ slot @a~end | 4:7: a definition needs a plain name
          class %C C~end | 1:7: the class %C has no 'constructor' line
          abcasm 2 | 1:8: this text is version 2, and needs a newer Cairn
          abc 45.1 | 1:1: the result would not load: expected ABC version 46.16
          ; nothing | 1:10: expected a script
          """)
  void faultIsLocated(String text, String message) {
    assertThatThrownBy(() -> abc(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("test.abcasm:" + message);
  }

  @Test
  void deepTypeIsRefused() {
    String text = "function %f (" + "V<".repeat(100_000) + ")\nend";
    assertThatThrownBy(() -> abc(text)).hasMessageContaining("deeper than the limit of 64");
  }

  @Test
  void frameSizeIsWorkedOutWhenItIsLeftOut() {
    String text =
        """
        function %f (int) need_rest
            getlocal0
            pushscope
            getlocal 6
            iftrue deep
            returnvoid
          deep:
            getlocal0
            pushnull
            getproperty {""}::?
            dup
            dup
            newarray 3
            returnvalue
        end
        """;
    MethodBody body = AbcFile.read(abc(text)).bodies().get(0);
    assertThat(List.of(body.maxStack(), body.localCount(), body.maxScopeDepth()))
        .containsExactly(3, 7, 1);
  }

  @Test
  void textMeansTheSameHoweverItWasSaved() {
    String text = Samples.tourText();
    byte[] expected = Samples.tour().toBytes();
    List<byte[]> files =
        List.of(
            ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
            text.replace("  ", "\t").strip().getBytes(StandardCharsets.UTF_8),
            text.getBytes(StandardCharsets.UTF_16),
            text.getBytes(StandardCharsets.UTF_16LE));
    for (byte[] file : files) {
      assertThat(Assembler.assemble(SourceText.decode("saved", file)).toBytes())
          .isEqualTo(expected);
    }
  }
}
