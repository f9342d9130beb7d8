package dev.cairn.ngs.regex;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.internal.Meter;
import dev.cairn.ngs.regex.Step.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One search. It tries every way through the pattern, and keeps the first of the longest.
 *
 * <p>Without back-references, a choice that was already tried at a position cannot give a longer
 * match. A search that grows costly starts to remember those, which bounds it by the product of the
 * two lengths.
 */
final class Matcher {
  private static final int MAX_PENDING = 1 << 26;
  private static final long MAX_TRIED_BITS = 1L << 30;
  private static final int STEPS_PER_CHARGE = 256;

  private final Pattern pattern;
  private final Meter meter;
  private final byte[] text;
  private final int length;
  private final int[] registers;

  // What to go back to: a choice and its position, or a mark and the register's old value.
  private Step[] pendingSteps = new Step[16];
  private int[] pendingValues = new int[16];
  private int pending;

  private long @Nullable [] tried;
  private int origin;
  private long steps;
  private long stepsBeforeRemembering = Long.MAX_VALUE;

  Matcher(Pattern pattern, Meter meter, byte[] text, int length) {
    this.pattern = pattern;
    this.meter = meter;
    this.text = text;
    this.length = length;
    this.registers = new int[pattern.registerCount];
    Arrays.fill(registers, -1);
  }

  int @Nullable [] search(int from) {
    origin = from;
    if (!pattern.hasBackReferences && triedBits() <= MAX_TRIED_BITS) {
      stepsBeforeRemembering = STEPS_PER_CHARGE + triedBits() / Long.SIZE;
    }
    int[] match = null;
    for (int start = from; match == null && start <= length; start++) {
      match = matchAt(start);
    }
    meter.charge(steps % STEPS_PER_CHARGE + registers.length);
    return match;
  }

  private long triedBits() {
    return pattern.choiceCount * (length - origin + 1L);
  }

  private int @Nullable [] matchAt(int start) {
    int[] best = null;
    Step step = pattern.start.next;
    int position = start;
    while (true) {
      if (++steps % STEPS_PER_CHARGE == 0) {
        pay();
      }
      if (step.kind == Kind.ACCEPT) {
        if (best == null || position > best[1]) {
          best = groups(start, position);
        }
        if (position == length) {
          return best;
        }
      } else if (step.kind == Kind.REPEAT) {
        boolean emptyPass = registers[step.number] == position;
        if (!emptyPass || registers[step.number + 1] == position) {
          step = emptyPass ? step.other : step.next;
          continue;
        }
      } else {
        position = advance(step, position);
        if (position >= 0) {
          step = step.next;
          continue;
        }
      }
      if (!undoToChoice()) {
        return best;
      }
      step = pendingSteps[pending].other;
      position = pendingValues[pending];
    }
  }

  private void pay() {
    meter.charge(STEPS_PER_CHARGE);
    if (tried == null && steps >= stepsBeforeRemembering) {
      int words = (int) (triedBits() / Long.SIZE) + 1;
      meter.allocate((long) words * Long.BYTES);
      tried = new long[words];
    }
  }

  private int[] groups(int start, int end) {
    meter.charge(pattern.groupCount);
    int[] groups = Arrays.copyOf(registers, 2 * pattern.groupCount);
    groups[0] = start;
    groups[1] = end;
    return groups;
  }

  /** The position after a step, or -1 if it fails. */
  private int advance(Step step, int position) {
    return switch (step.kind) {
      case BYTE -> position < length && step.bytes.get(at(position)) ? position + 1 : -1;
      case CHOICE -> {
        if (wasTried(step, position)) {
          yield -1;
        }
        postpone(step, position);
        yield position;
      }
      case MARK -> {
        postpone(step, registers[step.number]);
        registers[step.number] = position;
        yield position;
      }
      case BACK_REFERENCE -> again(step.number, position);
      case ASSERT -> holds(step.number, position) ? position : -1;
      case EMPTY, REPEAT, ACCEPT -> position;
    };
  }

  private boolean wasTried(Step choice, int position) {
    if (tried == null) {
      return false;
    }
    long bit = (long) (position - origin) * pattern.choiceCount + choice.number;
    int word = (int) (bit >> 6);
    boolean before = (tried[word] & (1L << bit)) != 0;
    tried[word] |= 1L << bit;
    return before;
  }

  private void postpone(Step step, int value) {
    if (pending == pendingSteps.length) {
      if (pending == MAX_PENDING) {
        throw new MemoryLimitException("a regular expression has too many choices open");
      }
      meter.allocate(16L * pending);
      pendingSteps = Arrays.copyOf(pendingSteps, 2 * pending);
      pendingValues = Arrays.copyOf(pendingValues, 2 * pending);
    }
    pendingSteps[pending] = step;
    pendingValues[pending++] = value;
  }

  private boolean undoToChoice() {
    while (pending > 0) {
      Step step = pendingSteps[--pending];
      if (step.kind == Kind.CHOICE) {
        return true;
      }
      registers[step.number] = pendingValues[pending];
    }
    return false;
  }

  private int again(int group, int position) {
    int start = registers[2 * group];
    int size = registers[2 * group + 1] - start;
    if (start < 0 || size < 0 || size > length - position) {
      return -1;
    }
    meter.charge(size);
    for (int i = 0; i < size; i++) {
      int expected = at(start + i);
      int found = at(position + i);
      if (expected != found
          && !(pattern.ignoreCase && Latin1.toLower(expected) == Latin1.toLower(found))) {
        return -1;
      }
    }
    return position + size;
  }

  private boolean holds(int test, int position) {
    boolean wordBefore = position > 0 && Pattern.WORD.get(at(position - 1));
    boolean wordAfter = position < length && Pattern.WORD.get(at(position));
    // GNU's matcher takes both ends of the text for word boundaries.
    boolean boundary = position == 0 || position == length || wordBefore != wordAfter;
    return switch (test) {
      case '^' -> position == 0 || at(position - 1) == '\n';
      case '$' -> position == length || at(position) == '\n';
      case '`' -> position == 0;
      case '\'' -> position == length;
      case '<' -> !wordBefore && wordAfter;
      case '>' -> wordBefore && !wordAfter;
      case 'b' -> boundary;
      default -> !boundary;
    };
  }

  private int at(int position) {
    return text[position] & 0xff;
  }
}
