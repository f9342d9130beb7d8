package dev.cairn.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NameTableTest {
  @Test
  void itAgreesWithAList() {
    Random random = new Random(1);
    NameTable table = new NameTable();
    List<String> list = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      StringBuilder letters = new StringBuilder();
      random.ints(random.nextInt(7), 0, 4).forEach(n -> letters.append("ab\0\u20ac".charAt(n)));
      String name = letters.toString();
      assertThat(table.indexOf(name)).isEqualTo(list.indexOf(name));
      table.add(name);
      list.add(name);
    }
    assertThat(table).isEqualTo(list);
  }
}
