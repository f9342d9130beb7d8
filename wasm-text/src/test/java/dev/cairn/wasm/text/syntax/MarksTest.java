package dev.cairn.wasm.text.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class MarksTest {
  @Test
  void marksAnswerAsASortedMapDoes() {
    Random random = new Random(1);
    Marks marks = new Marks();
    TreeMap<Integer, Integer> expected = new TreeMap<>();
    expected.put(-1, 0);
    int offset = 0;
    for (int i = 0; i < 20_000; i++) {
      if (random.nextInt(50) == 0) {
        offset = Math.max(0, offset - random.nextInt(2000));
        marks.dropFrom(offset);
        expected.tailMap(offset).clear();
      } else {
        offset += random.nextInt(1 << random.nextInt(10));
        int position = random.nextInt(Integer.MAX_VALUE) >> random.nextInt(31);
        marks.add(offset, position);
        expected.put(offset, position);
      }
      int asked = random.nextInt(offset + 2);
      assertThat(marks.before(asked).position).isEqualTo(expected.lowerEntry(asked).getValue());
    }
  }
}
