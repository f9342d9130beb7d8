package dev.cairn.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.AbstractMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class GeneratingLoaderOrderTest {
  private final GeneratingLoader loader = new GeneratingLoader(null, "made/");

  /** Reading an entry's bytes stands for the moment at which another thread looks. */
  private Map.Entry<String, byte[]> watching(String name) {
    return new AbstractMap.SimpleEntry<>(name, new byte[0]) {
      @Override
      public byte[] getValue() {
        assertThat(loader.has("made/F1")).as("F1 is offered without " + name).isFalse();
        return super.getValue();
      }
    };
  }

  @Test
  void aClassIsNeverOfferedBeforeItsCompanions() {
    loader.add(
        new AbstractMap<>() {
          @Override
          public Set<Entry<String, byte[]>> entrySet() {
            return new LinkedHashSet<>(
                List.of(watching("made/F1"), watching("made/F1$1"), watching("made/F1$2")));
          }
        });
    assertThat(List.of("made/F1", "made/F1$1", "made/F1$2")).allMatch(loader::has);
  }
}
