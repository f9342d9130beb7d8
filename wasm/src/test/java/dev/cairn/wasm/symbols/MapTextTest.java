package dev.cairn.wasm.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Maps are read in a room that does not depend on their size. */
class MapTextTest {
  private static MapText inSmallRoom(String text) {
    return new MapText(new ByteArrayInputStream(text.getBytes(UTF_8)), 1000);
  }

  private static MapText sourceMap(String sources, String mappings) {
    String json = "{'sourcesContent':['%s',null],'mappings':'%s','sources':[%s]}";
    return inSmallRoom(
        json.formatted("{x\\'".repeat(50_000), mappings, sources).replace('\'', '"'));
  }

  @Test
  void embeddedSourcesTakeNoRoom() throws IOException {
    SourceMap map = new SourceMap(sourceMap("null,'\\u00e4\\/b.ts'", "UCIA,\\/BAAA;AAAA"));
    assertThat(map.find(10, 0)).isEqualTo(new Place("\u00e4/b.ts", 5));
  }

  @Test
  void aSourceMapThatWouldKeepTooMuchIsUnreadable() {
    for (MapText text :
        List.of(
            sourceMap("'a'", "C,".repeat(40)),
            sourceMap("'',".repeat(20) + "''", "C"),
            sourceMap("'" + "a".repeat(600) + "'", "C"))) {
      assertThatThrownBy(() -> new SourceMap(text)).isInstanceOf(TextCursor.Unreadable.class);
    }
  }

  @Test
  void aSymbolMapKeepsOnlyItsNames() throws IOException {
    String text = "\uFEFF0:a\\20b\r\n" + "#".repeat(100_000) + "\r1:c";
    assertThat(SymbolMap.parse(inSmallRoom(text), 2)).isEqualTo(Map.of(0, "a b", 1, "c"));
    assertThatThrownBy(() -> SymbolMap.parse(inSmallRoom("0:" + "a".repeat(600)), 1))
        .isInstanceOf(TextCursor.Unreadable.class);
  }
}
