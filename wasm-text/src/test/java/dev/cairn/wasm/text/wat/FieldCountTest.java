package dev.cairn.wasm.text.wat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.format.FormatLimit;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Sources;
import dev.cairn.wasm.text.syntax.Token;
import org.junit.jupiter.api.Test;

/** The early count of a text that takes much of the heap. */
class FieldCountTest {
  private static final String IMPORT = "(tag $t (export \"t\") (import \"a\" \"b\"))";

  private static Lexer counted(String text) {
    Lexer in = Lexer.ofWat(new Sources(SourceText.decode("a.wat", text.getBytes(UTF_8))));
    in.seek(0);
    WatParser.countFields(in);
    return in;
  }

  @Test
  void anInlineImportCountsAsAnImportAndNotAsADefinition() {
    assertThat(counted(IMPORT + "(tag)".repeat(FormatLimit.TAGS.most())).at(Token.END)).isTrue();
    assertThatThrownBy(() -> counted(IMPORT + "(import)".repeat(FormatLimit.IMPORTS.most())))
        .hasMessageContaining("1000001 imports are past the limit");
  }
}
