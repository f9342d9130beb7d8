package dev.cairn.component.bind;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What generated code leaves to Java. */
public final class Helpers {
  private Helpers() {}

  public static List<Object> list(Object[] items) {
    return Collections.unmodifiableList(Arrays.asList(items));
  }

  public static Object[] items(List<?> list) {
    return list.toArray();
  }

  /** The flags whose bits are set. Bits past the last flag mean nothing. */
  public static <E extends Enum<E>> Set<E> flags(int bits, E[] constants) {
    Set<E> set = EnumSet.noneOf(constants[0].getDeclaringClass());
    for (int i = 0; i < constants.length; i++) {
      if ((bits >>> i & 1) != 0) {
        set.add(constants[i]);
      }
    }
    return set;
  }

  public static int bits(Set<?> flags, Object[] constants) {
    int bits = 0;
    for (int i = 0; i < constants.length; i++) {
      bits |= flags.contains(constants[i]) ? 1 << i : 0;
    }
    return bits;
  }

  /** No class is left that a case could have, so the value is null. */
  public static NullPointerException noCase() {
    return new NullPointerException("a variant or result is null");
  }
}
