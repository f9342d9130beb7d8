package dev.cairn.ngs.regex;

import dev.cairn.core.internal.Meter;
import dev.cairn.ngs.regex.Step.Kind;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A compiled pattern. It is built without recursion, however deep its groups nest. */
public final class Pattern {
  public static final int MAX_LENGTH = 1 << 16;

  static final BitSet WORD = BracketParser.ranges("09AZaz__");

  /** An open group, or the whole pattern. */
  private static final class Group {
    final int number;
    final Step end;

    /** The step before the alternative that is being read. */
    Step beforeAlternative;

    /** The step before the group, in the group around it. */
    final Step before;

    Group(int number, Step before, Step start, Step end) {
      this.number = number;
      this.before = before;
      this.beforeAlternative = start;
      this.end = end;
    }
  }

  final Step start = new Step(Kind.EMPTY, 0);
  final boolean ignoreCase;

  /** The groups, counting the whole match. Group n has the registers 2n and 2n + 1. */
  final int groupCount;

  int registerCount;
  int choiceCount;
  boolean hasBackReferences;

  private final String source;
  private final Deque<Group> outer = new ArrayDeque<>();
  private final BitSet closedGroups = new BitSet();
  private Group group;
  private int position;
  private int groupsOpened;
  private Step last = start;

  /** The step before what a repeat would apply to, or null if there is nothing to repeat. */
  private @Nullable Step beforeAtom;

  public Pattern(String source, boolean ignoreCase) throws PatternException {
    if (source.length() > MAX_LENGTH) {
      throw new PatternException("Regular expression too big");
    }
    this.source = source;
    this.ignoreCase = ignoreCase;
    this.group = new Group(0, start, start, new Step(Kind.ACCEPT, 0));
    // The registers of loops come after those of as many groups as there could be.
    this.registerCount = 2;
    for (int at = source.indexOf('('); at >= 0; at = source.indexOf('(', at + 1)) {
      registerCount += 2;
    }
    while (position < source.length()) {
      element(source.charAt(position++));
    }
    if (!outer.isEmpty()) {
      throw new PatternException("Unmatched ( or \\(");
    }
    append(group.end);
    this.groupCount = groupsOpened + 1;
  }

  /**
   * Finds the longest match at the first place from {@code from} on that has one.
   *
   * @return the start and end of each group, -1 for one that took no part; or null
   */
  public int @Nullable [] search(Meter meter, byte[] text, int length, int from) {
    return from < 0 || from > length ? null : new Matcher(this, meter, text, length).search(from);
  }

  private void element(char c) throws PatternException {
    if (c == '(') {
      openGroup();
    } else if (c == ')' && !outer.isEmpty()) {
      closeGroup();
    } else if (c == '|') {
      alternative();
    } else if (c == '^' || c == '$') {
      append(new Step(Kind.ASSERT, c));
    } else if (isRepeat(c) && beforeAtom != null) {
      repeat(beforeAtom);
    } else if (c == '.') {
      oneOf(BracketParser.ranges("\0\377"));
    } else if (c == '[') {
      BracketParser parser = new BracketParser(source, position);
      oneOf(parser.parse(ignoreCase));
      position = parser.position;
    } else if (c == '\\') {
      escape();
    } else {
      literal(c);
    }
  }

  private void escape() throws PatternException {
    if (position == source.length()) {
      throw new PatternException("Trailing backslash");
    }
    char c = source.charAt(position++);
    int number = c - '0';
    if ("bB<>`'".indexOf(c) >= 0) {
      append(new Step(Kind.ASSERT, c));
    } else if (c == 'w' || c == 'W') {
      BitSet bytes = (BitSet) WORD.clone();
      bytes.flip(0, c == 'W' ? 256 : 0);
      oneOf(bytes);
    } else if (number >= 1 && number <= 9 && number > groupsOpened) {
      throw new PatternException("Invalid back reference");
    } else if (number >= 1 && number <= 9 && closedGroups.get(number)) {
      hasBackReferences = true;
      beforeAtom = last;
      append(new Step(Kind.BACK_REFERENCE, number));
    } else {
      literal(c);
    }
  }

  private void literal(char c) {
    BitSet bytes = new BitSet(256);
    bytes.set(c);
    oneOf(ignoreCase ? BracketParser.inBothCases(bytes) : bytes);
  }

  private void oneOf(BitSet bytes) {
    Step step = new Step(Kind.BYTE, 0);
    step.bytes = bytes;
    beforeAtom = last;
    append(step);
  }

  private void append(Step step) {
    last.next = step;
    last = step;
  }

  private void openGroup() {
    int number = ++groupsOpened;
    Step before = last;
    append(new Step(Kind.MARK, 2 * number));
    outer.push(group);
    group = new Group(number, before, last, new Step(Kind.MARK, 2 * number + 1));
    beforeAtom = null;
  }

  private void closeGroup() {
    append(group.end);
    closedGroups.set(group.number);
    beforeAtom = group.before;
    group = outer.pop();
  }

  private void alternative() {
    append(group.end);
    Step choice = choice(group.beforeAlternative.next, new Step(Kind.EMPTY, 0));
    group.beforeAlternative.next = choice;
    last = choice.other;
    group.beforeAlternative = last;
    beforeAtom = null;
  }

  private Step choice(Step first, Step second) {
    Step choice = new Step(Kind.CHOICE, choiceCount++);
    choice.next = first;
    choice.other = second;
    return choice;
  }

  private static boolean isRepeat(char c) {
    return c == '*' || c == '+' || c == '?';
  }

  /** A run of repeats is one: {@code a+?} is {@code a*}. */
  private void repeat(Step before) {
    boolean optional = false;
    boolean many = false;
    for (position--; position < source.length() && isRepeat(source.charAt(position)); position++) {
      optional |= source.charAt(position) != '+';
      many |= source.charAt(position) != '?';
    }
    Step body = before.next;
    Step exit = new Step(Kind.EMPTY, 0);
    if (!many) {
      last.next = exit;
    } else if (body.kind == Kind.BYTE) {
      last.next = choice(body, exit);
    } else {
      Step pass = new Step(Kind.MARK, registerCount++);
      pass.next = body;
      body = new Step(Kind.MARK, registerCount++);
      body.next = pass;
      append(new Step(Kind.REPEAT, pass.number));
      last.next = choice(pass, exit);
      last.other = exit;
    }
    before.next = optional ? choice(body, exit) : body;
    last = exit;
  }
}
