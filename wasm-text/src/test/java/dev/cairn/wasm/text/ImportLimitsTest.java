package dev.cairn.wasm.text;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** As on the web, imports do not count towards the million functions, globals or tags. */
class ImportLimitsTest {
  private static final int TOO_MANY = 1_000_001;

  @Test
  void watIsRefusedOnlyAtItsLastTag() {
    String text = "(import \"\" \"\" (tag)) (tag (import \"\" \"\"))" + "\n(tag)".repeat(TOO_MANY);
    assertThatThrownBy(() -> Wat.assemble(text))
        .hasMessageContainingAll("1000002:", "1000001 tags");
  }

  @Test
  void wasminIsRefusedOnlyAtItsLastTag() {
    String text = ".import \"\" \"\" .tag ()" + "\n.tag ()".repeat(TOO_MANY);
    assertThatThrownBy(() -> Wasmin.assemble(text))
        .hasMessageContainingAll("1000002:", "1000001 tags");
  }
}
