package dev.cairn.core.internal;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * Does once what guests' built-ins ask of the JDK, which initialises the private classes behind
 * each service. Their names differ from release to release, so they cannot be listed.
 */
final class JdkBasics {
  private final List<Object> results = new ArrayList<>();

  private JdkBasics() {}

  static void useOnce() {
    JdkBasics basics = new JdkBasics();
    basics.numbers();
    basics.text();
    basics.collections();
    basics.records();
    basics.time();
    basics.failures();
    basics.compression();
    basics.definingClasses();
  }

  private void use(Object... values) {
    Collections.addAll(results, values);
  }

  private void numbers() {
    for (double number : new double[] {0.1, 1e-300, 1.2345678901234567e300}) {
      BigDecimal exact = new BigDecimal(number);
      BigInteger digits = exact.unscaledValue();
      use(Double.parseDouble(exact.toString()), Float.parseFloat(exact.toPlainString()));
      use(Double.toString(number), Float.toString((float) number));
      use(exact.round(MathContext.DECIMAL32).stripTrailingZeros().toString(), exact.doubleValue());
      use(digits.pow(9).divideAndRemainder(digits.pow(4))[0].toString(7));
      use(Math.random(), Math.rint(number), StrictMath.pow(number, number), Math.atan2(number, 2));
      use(StrictMath.sin(number), StrictMath.cos(number), StrictMath.tan(number));
      use(StrictMath.asin(number), StrictMath.acos(number), StrictMath.atan(number));
      use(StrictMath.exp(number), StrictMath.log(number), StrictMath.log10(number));
      use(String.format(Locale.ROOT, "%s %.3f %05d %<x", number, number, 1));
    }
    use((byte) 1, (short) 1, 1L, 'a');
  }

  private void text() {
    // Each plane has a class, and a final sigma needs a word iterator.
    StringBuilder planes = new StringBuilder("aß İΣ \ud800");
    for (int plane = 1; plane <= 16; plane++) {
      planes.appendCodePoint(plane << 16);
    }
    String text = planes.toString();
    use(text.toUpperCase(Locale.ROOT), text.toLowerCase(Locale.ROOT), text.hashCode());
    use(text.codePoints().map(Character::getType).toArray(), text.chars().count());
    use(text.matches("(?i)[a-z]+\\s\\d*?(.|\\p{Alpha}){2,}$"), text.split("\\s+", -1));
    for (Charset charset :
        List.of(
            StandardCharsets.UTF_8,
            StandardCharsets.UTF_16,
            StandardCharsets.UTF_16BE,
            StandardCharsets.UTF_16LE,
            StandardCharsets.ISO_8859_1,
            StandardCharsets.US_ASCII)) {
      use(new String(text.getBytes(charset), charset), charset.encode(text));
      use(charset.decode(ByteBuffer.wrap(new byte[] {-1, 'a', -1})));
    }
  }

  private void collections() {
    List<Long> keys = new ArrayList<>();
    Map<Long, Long> plain = new HashMap<>();
    Map<Long, Long> concurrent = new ConcurrentHashMap<>();
    // These have one hash code, which turns a bucket into a tree.
    for (long half = 100; half > 0; half--) {
      long key = half << 32 | half;
      keys.add(key);
      plain.put(key, key);
      concurrent.put(key, key);
    }
    Object[] array = keys.toArray();
    Arrays.sort(array);
    keys.sort(Comparator.reverseOrder());
    use(array, plain, concurrent, new TreeSet<>(keys), List.copyOf(keys).subList(1, 9));
    use(keys.stream().sorted().map(String::valueOf).collect(Collectors.joining()));
    use(keys.stream().filter(key -> key > 0).toList(), Collections.emptyIterator());
    use(
        keys.stream()
            .mapToInt(Long::intValue)
            .map(half -> half - 1)
            .boxed()
            .map(keys::get)
            .toList());
    use(Collections.emptyListIterator(), Collections.emptyEnumeration());
  }

  /** A record's methods are made of method handles at their first call. */
  private void records() {
    record Sample(Object reference, int number, long wide, boolean flag) {}
    Sample sample = new Sample("a", 1, 1, true);
    use(sample.equals(new Sample("a", 1, 1, true)), sample.hashCode(), sample.toString());
  }

  private void time() {
    use(Clock.system(ZoneId.systemDefault()).instant());
    for (ZoneId zone : List.of(ZoneId.systemDefault(), ZoneId.of("GMT"), ZoneId.of("CET"))) {
      for (long seconds : new long[] {0, 1L << 33}) {
        ZonedDateTime time = Instant.ofEpochSecond(seconds).atZone(zone);
        use(zone.getRules().getOffset(time.toLocalDateTime()), time.plusMonths(1).getDayOfYear());
      }
    }
  }

  private void compression() {
    new Deflater().end();
    new Inflater().end();
  }

  private void definingClasses() {
    try (InputStream in = IntList.class.getResourceAsStream("IntList.class")) {
      if (in != null) {
        use(MethodHandles.lookup().defineHiddenClass(in.readAllBytes(), false));
      }
    } catch (IOException | IllegalAccessException e) {
      throw new IllegalStateException("Cairn cannot read its own classes", e);
    }
  }

  private void failures() {
    try {
      use(Objects.checkIndex(-1, 0));
    } catch (IndexOutOfBoundsException expected) {
      use(Arrays.toString(expected.getStackTrace()));
    }
    // A compiler that is short of stack waits for a thread of its own.
    LockSupport.parkNanos(1);
    use(new CountDownLatch(0), new Thread("cairn-unstarted") {});
  }
}
