package dev.cairn.wasm.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class DylinkTest {
  @Test
  void theAnnotationIsTheFirstSection() {
    byte[] bytes =
        Wat.assemble(
            """
            (module (memory 0)
              (@dylink.0 (mem-info (memory 300 4)) (needed "a" "b")
                (export-info "x" tls) (export-info "y" 8 exported)
                (import-info "m" "z" binding-weak undefined)))
            """);
    assertThat(HexFormat.of().formatHex(bytes, 10, bytes.length - 5))
        .isEqualTo(
            "0864796c696e6b2e30"
                + "0105ac02040000"
                + "02050201610162"
                + "03080201788002017928"
                + "040601016d017a11");
    String text = Wat.disassemble(bytes);
    assertThat(text)
        .contains("(mem-info (memory 300 4) (table 0 0))", "(export-info \"y\" exported 0x8)");
    assertThat(Wat.assemble(text)).isEqualTo(bytes);
  }

  @Test
  void anUnknownFieldOrFlagIsRefused() {
    assertThatThrownBy(() -> Wat.assemble("(module (@dylink.0 (size 1)))"))
        .hasMessageContaining("(mem-info");
    assertThatThrownBy(() -> Wat.assemble("(module (@dylink.0 (export-info \"a\" weak)))"))
        .hasMessageContaining("binding-weak");
  }

  @Property(seed = "1", tries = 500)
  void anySectionSurvivesItsText(@ForAll @Size(max = 8) byte[] content) {
    StringBuilder escaped = new StringBuilder();
    for (byte value : content) {
      escaped.append("\\0").append(Math.floorMod(value, 6));
    }
    byte[] bytes = Wat.assemble("(@custom \"dylink.0\" (before first) \"" + escaped + "\")");
    assertThat(Wat.assemble(Wat.disassemble(bytes))).isEqualTo(bytes);
  }
}
