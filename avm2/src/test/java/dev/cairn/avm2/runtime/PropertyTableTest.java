package dev.cairn.avm2.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.core.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PropertyTableTest {
  private final Avm avm = new Avm(new Catalog(), Limits.DEFAULT, Avm.LATEST_SWF_VERSION, null);

  /** "Aa" and "BB" have one hash code, and so have all strings of as many of them. */
  private static String collidingKey(int number) {
    return Integer.toBinaryString(number | 1 << 11).replace("0", "Aa").replace("1", "BB");
  }

  @ParameterizedTest
  @CsvSource({"3, false", "12, false", "900, false", "900, true"})
  void behavesAsAnOrderedMap(int keyCount, boolean collides) {
    Random random = new Random(keyCount);
    PropertyTable table = new PropertyTable(0);
    Map<Object, Object> model = new LinkedHashMap<>();
    for (int step = 0; step < 10_000; step++) {
      int number = random.nextInt(keyCount);
      Object key =
          collides
              ? collidingKey(number)
              : Multiname.keyOf(number % 2 == 0 ? "k" + number : "" + number);
      int position = table.find(key);
      assertThat(position < 0 ? null : table.valueAt(position)).isEqualTo(model.get(key));
      if (random.nextInt(3) == 0) {
        table.remove(key);
        model.remove(key);
      } else {
        table.put(key, step, avm);
        model.put(key, step);
      }
    }
    List<Object> keys = new ArrayList<>();
    for (int at = table.nextEnumerable(0); at >= 0; at = table.nextEnumerable(at + 1)) {
      keys.add(table.keyAt(at));
    }
    assertThat(keys).isEqualTo(List.copyOf(model.keySet()));
  }
}
