package dev.cairn.avm2.library.regexp;

import static dev.cairn.avm2.library.regexp.Pattern.DOT_ALL;
import static dev.cairn.avm2.library.regexp.Pattern.EXTENDED;
import static dev.cairn.avm2.library.regexp.Pattern.IGNORE_CASE;
import static dev.cairn.avm2.library.regexp.Pattern.MULTILINE;

import dev.cairn.avm2.library.regexp.PatternText.InvalidException;
import dev.cairn.core.internal.IntList;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a pattern from the player's dialect, PCRE 7.3 bent toward ECMA-262, into a small part of
 * joni's. Every flag and class is spelled out, so that the result depends on none of joni's
 * options.
 */
final class Translator {
  /** joni recurses on nested groups. */
  private static final int MAX_NESTING = 250;

  private static final int MAX_REPEAT = 65_535;
  private static final int UNGREEDY = 1 << 8;

  /** Among the flags: the innermost group is a condition, and has one branch so far. */
  private static final int LACKS_ELSE = 1 << 9;

  /** Always matches, and makes joni call {@link SubjectEncoding#isCodeCType}. */
  private static final String TOLL = "(?:\\b|\\B)";

  /** A metered pattern pays a toll after at most this many characters of the subject. */
  private static final int TOLL_DISTANCE = 16;

  private static final int GROUP = -1;

  private final PatternText in;
  private final int highest;
  private final String toll;
  private final Map<String, Integer> knownNames;
  private final boolean tollsEveryRepeat;
  private final StringBuilder out = new StringBuilder();
  private final IntList outerFlags = new IntList();

  /** How many calls such as {@code (?1)} each group holds. Group 0 is the whole pattern. */
  private final Map<Integer, Integer> callsByGroup = new TreeMap<>();

  private final IntList outerGroups = new IntList();
  private int openGroup;
  private int flags;
  private boolean repeatable;

  /** Where the last atom begins in the output, or {@link #GROUP}, which has a toll inside it. */
  private int atomStart;

  private int atoms;

  final Map<String, Integer> names = new TreeMap<>();
  int groups;
  boolean looksAround;

  /** Whether a part is atomic or possessive, so that the matcher never backtracks into it. */
  private boolean isPartlyAtomic;

  /** {@code survey} is an earlier pass, since a name may be used before its group. */
  Translator(String source, int flags, boolean wide, boolean metered, @Nullable Translator survey) {
    this.in = new PatternText(source);
    this.flags = flags;
    this.highest = wide ? Character.MAX_CODE_POINT : 0xff;
    this.toll = metered ? TOLL : "";
    this.knownNames = survey == null ? Map.of() : survey.names;
    // What a plain repeat reads is paid for as part of the match, or when it is given back.
    this.tollsEveryRepeat = survey != null && (survey.looksAround || survey.isPartlyAtomic);
  }

  String translate() {
    out.append(toll);
    while (in.peek() != PatternText.END) {
      piece(in.next());
    }
    if (!outerFlags.isEmpty()) {
      throw new InvalidException();
    }
    return out.toString();
  }

  private void piece(int c) {
    if (has(EXTENDED) && skipLayout(c)) {
      return;
    }
    switch (c) {
      case '(' -> open();
      case ')' -> close();
      case '|' -> alternative();
      case '*', '+', '?' -> repeat(c == '+' ? 1 : 0, c == '?' ? 1 : -1);
      case '{' -> interval();
      case '[' -> set(in.bracketed(has(IGNORE_CASE)));
      case '.' -> set(CodePointSet.of(has(DOT_ALL) ? "" : CodePointSet.NEWLINES).complement());
      case '^' ->
          assertion(
              has(MULTILINE) ? "(?:\\A|(?<=" + newline() + ")" + notInCrLf() + "(?!\\z))" : "\\A");
      case '$' ->
          assertion(has(MULTILINE) ? "(?:\\z|(?=" + newline() + "))" : beforeFinalNewline());
      case '\\' -> escape();
      default -> literal(c);
    }
  }

  private void alternative() {
    flags &= ~LACKS_ELSE;
    assertion("|" + toll);
  }

  private boolean skipLayout(int c) {
    if (c == '#') {
      while (in.peek() != PatternText.END && in.peek() != '\n' && in.peek() != '\r') {
        in.next();
      }
    }
    return c == '#' || c == ' ' || (c >= '\t' && c <= '\r');
  }

  private void escape() {
    int c = in.peek();
    CodePointSet named = CodePointSet.escape(c < 0x80 ? (char) c : '?', false);
    if (named != null) {
      in.next();
      set(named);
    } else if ("AzbBGK".indexOf(c) >= 0) {
      assertion("\\" + (char) in.next());
    } else if (in.skip("Z")) {
      assertion(beforeFinalNewline());
    } else if (in.skip("R")) {
      atom("(?>\\x{d}\\x{a}|" + newline() + ")");
    } else if (in.skip("Q")) {
      while (in.peek() != PatternText.END && !in.skip("\\E")) {
        literal(in.next());
      }
    } else if (in.skip("k")) {
      int opening = in.next();
      backReference(group(in.until(opening == '<' ? '>' : opening == '{' ? '}' : '\'')));
    } else if (in.skip("g")) {
      backReference(in.skip("{") ? group(in.until('}')) : in.number(10, Integer.MAX_VALUE));
    } else if (!in.skip("E") && !numberedReference()) {
      literal(in.escapedCharacter());
    }
  }

  /** From 10 on, a number that is no group so far is an octal escape. */
  private boolean numberedReference() {
    int start = in.at;
    int number = in.peek() == '0' ? -1 : in.number(10, Integer.MAX_VALUE);
    if (number > 0 && (number < 10 || number <= groups)) {
      backReference(number);
      return true;
    }
    in.at = start;
    return false;
  }

  /** As in ECMA-262, a group that has not matched stands for the empty string. */
  private void backReference(int group) {
    if (group <= 0) {
      throw new InvalidException();
    }
    String folded = "(?i:\\k<" + group + ">)";
    // joni calls out only to fold case, so a metered pattern pays by first comparing that way.
    String exact = (toll.isEmpty() ? "" : "(?=" + folded + ")") + "\\k<" + group + ">";
    atom("(?(" + group + ")(?:" + (has(IGNORE_CASE) ? folded : exact) + ")|)");
  }

  /** A group by name, by number, or counted from here. */
  private int group(String reference) {
    PatternText text = new PatternText(reference);
    int sign = text.skip("-") ? -1 : text.skip("+") ? 1 : 0;
    int number = text.number(10, Integer.MAX_VALUE);
    if (number < 0 || text.peek() != PatternText.END) {
      return knownNames.getOrDefault(reference, Integer.MAX_VALUE);
    }
    return sign == 0 ? number : sign < 0 ? groups + 1 - number : groups + number;
  }

  private void open() {
    if (!in.skip("?")) {
      capture();
    } else if (in.skip("#")) {
      in.until(')');
    } else if (in.skip(">")) {
      isPartlyAtomic = true;
      enter("(?>");
    } else if (in.skip("P=")) {
      backReference(group(in.until(')')));
    } else if (in.skip("R)")) {
      call(0);
    } else if (in.skip("P>") || in.skip("&") || atGroupNumber()) {
      call(group(in.until(')')));
    } else if (in.skip("(")) {
      enter("(?(" + group(in.until(')').replace("<", "").replace(">", "").replace("'", "")) + ")");
      flags |= LACKS_ELSE;
    } else if (!lookAround() && !namedGroup()) {
      options();
    }
  }

  private void capture() {
    enter("(");
    openGroup = ++groups;
  }

  private void call(int group) {
    callsByGroup.put(openGroup, callsByGroup.getOrDefault(openGroup, 0) + 1);
    atom("\\g<" + group + ">");
  }

  /** A bound on the chains of calls. joni follows every one of them when it compiles. */
  double callChains() {
    double chains = 1;
    for (int calls : callsByGroup.values()) {
      chains *= 1 + calls;
    }
    return chains;
  }

  private boolean atGroupNumber() {
    int start = in.at;
    if (!in.skip("-")) {
      in.skip("+");
    }
    boolean found = in.number(10, 1) >= 0;
    in.at = start;
    return found;
  }

  private boolean lookAround() {
    for (String kind : new String[] {"=", "!", "<=", "<!"}) {
      if (in.skip(kind)) {
        looksAround = true;
        enter("(?" + kind);
        return true;
      }
    }
    return false;
  }

  private boolean namedGroup() {
    boolean angled = in.skip("P<") || in.skip("<");
    if (!angled && !in.skip("'")) {
      return false;
    }
    String name = in.until(angled ? '>' : '\'');
    for (int i = 0; i < name.length(); i++) {
      if (!SubjectEncoding.isWordCharacter(name.charAt(i))) {
        throw new InvalidException();
      }
    }
    capture();
    if (names.put(name, groups) != null) {
      throw new InvalidException();
    }
    return true;
  }

  /** {@code (?i)}, {@code (?i-s:} and plain {@code (?:}. */
  private void options() {
    int changed = flags;
    boolean on = true;
    int c = in.next();
    for (; c != ')' && c != ':'; c = in.next()) {
      int flag = c == 'U' ? UNGREEDY : Pattern.flag(c);
      if (c == '-') {
        on = false;
      } else if (flag == 0 && c != 'X' && c != 'J') {
        throw new InvalidException();
      }
      changed = on ? changed | flag : changed & ~flag;
    }
    if (c == ':') {
      enter("(?:");
      changed &= ~LACKS_ELSE;
    }
    flags = changed;
    repeatable = false;
  }

  private void enter(String opening) {
    if (outerFlags.size() == MAX_NESTING) {
      throw new InvalidException();
    }
    outerFlags.add(flags);
    outerGroups.add(openGroup);
    flags &= ~LACKS_ELSE;
    assertion(opening + toll);
  }

  private void close() {
    if (outerFlags.isEmpty()) {
      throw new InvalidException();
    }
    // joni would take the branches of a group that stands alone there for those of the condition.
    if (has(LACKS_ELSE)) {
      alternative();
    }
    flags = outerFlags.removeLast();
    openGroup = outerGroups.removeLast();
    // joni throws on an empty group with a count, and loops for ever on a possessive one.
    out.append(out.charAt(out.length() - 1) == ':' ? TOLL : "").append(')');
    atomStart = GROUP;
    repeatable = true;
  }

  /** A brace that does not begin a count is a literal. */
  private void interval() {
    int start = in.at;
    int least = in.number(10, Integer.MAX_VALUE);
    int most = least >= 0 && in.skip(",") ? in.number(10, Integer.MAX_VALUE) : least;
    if (least >= 0 && in.skip("}")) {
      repeat(least, most);
    } else {
      in.at = start;
      literal('{');
    }
  }

  /** {@code most} is -1 for no bound. */
  private void repeat(int least, int most) {
    if (!repeatable || Math.max(least, most) > MAX_REPEAT || (most >= 0 && most < least)) {
      throw new InvalidException();
    }
    boolean possessive = in.skip("+");
    boolean lazy = !possessive && in.skip("?") != has(UNGREEDY);
    isPartlyAtomic |= possessive;
    if (!toll.isEmpty() && atomStart != GROUP && (tollsEveryRepeat || least > TOLL_DISTANCE)) {
      out.insert(atomStart, "(?:" + toll).append(')');
    }
    out.append('{').append(least).append(',').append(most < 0 ? "" : Integer.toString(most));
    assertion("}" + (possessive ? "+" : lazy ? "?" : "") + toll);
  }

  private void literal(int c) {
    if (c > highest || (has(IGNORE_CASE) && SubjectEncoding.isLetter(c))) {
      CodePointSet cases = new CodePointSet();
      cases.add(c, c, has(IGNORE_CASE));
      set(cases);
    } else {
      atom(CodePointSet.literal(c));
    }
  }

  private void set(CodePointSet set) {
    atom(set.toPattern(highest));
  }

  private void atom(String text) {
    if (++atoms % TOLL_DISTANCE == 0) {
      out.append(toll);
    }
    atomStart = out.length();
    out.append(text);
    repeatable = true;
  }

  private void assertion(String text) {
    out.append(text);
    repeatable = false;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private String newline() {
    return CodePointSet.of(CodePointSet.NEWLINES).toPattern(highest);
  }

  private static String notInCrLf() {
    return "(?!(?<=\\x{d})\\x{a})";
  }

  private String beforeFinalNewline() {
    return "(?=(?:\\x{d}\\x{a}|" + newline() + ")?\\z)";
  }
}
