package dev.cairn.core.files;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Linux's names for the files that this process has open. They stand in for {@code fstat}. */
final class ProcessFiles {
  private static final String DESCRIPTORS = "/proc/self/fd";

  private ProcessFiles() {}

  /** A name that leads to the file, trying the guess first. */
  static @Nullable Path find(Stat file, @Nullable Path guess) {
    if (guess != null && statIfSame(guess, file) != null) {
      return guess;
    }
    String[] numbers = new File(DESCRIPTORS).list();
    for (int i = numbers == null ? -1 : numbers.length - 1; numbers != null && i >= 0; i--) {
      Path name = Path.of(DESCRIPTORS, numbers[i]);
      if (statIfSame(name, file) != null) {
        return name;
      }
    }
    return null;
  }

  static @Nullable Stat statIfSame(Path name, Stat file) {
    try {
      Stat found = Stat.unix(name);
      return found.isSameFile(file) ? found : null;
    } catch (IOException closedMeanwhile) {
      return null;
    }
  }
}
