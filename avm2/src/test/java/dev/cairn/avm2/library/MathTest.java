package dev.cairn.avm2.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.library.standard.MathClass;
import org.junit.jupiter.api.Test;

class MathTest {
  @Test
  void aScoreSurvivesBeingHiddenAmongRandomNumbers() {
    for (int score = 0; score < 1000; score++) {
      double salt = MathClass.random() * 23;
      assertThat(salt).isGreaterThanOrEqualTo(0).isLessThan(23);
      assertThat(score + salt - salt).isEqualTo(score);
    }
  }
}
