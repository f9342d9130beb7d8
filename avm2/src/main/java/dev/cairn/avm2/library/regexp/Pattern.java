package dev.cairn.avm2.library.regexp;

import static org.joni.constants.SyntaxProperties.OP2_PLUS_POSSESSIVE_INTERVAL;

import dev.cairn.core.internal.Meter;
import java.util.Map;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Syntax;
import org.joni.WarnCallback;
import org.joni.constants.SyntaxProperties;
import org.joni.exception.JOniException;
import org.jspecify.annotations.Nullable;

/** A compiled pattern, for one guest. One that is not valid matches nothing. */
public final class Pattern {
  public static final int IGNORE_CASE = 1;
  public static final int MULTILINE = 2;
  public static final int DOT_ALL = 4;
  public static final int EXTENDED = 8;

  /** The player cannot compile a pattern past 64 KiB either. */
  private static final int MAX_LENGTH = 1 << 16;

  /** The most that the length of a pattern times its chains of calls may be. */
  private static final int MAX_CALL_WORK = 1 << 24;

  private static final Syntax SYNTAX =
      new Syntax(
          "translated",
          Syntax.RUBY.op,
          Syntax.RUBY.op2 | OP2_PLUS_POSSESSIVE_INTERVAL,
          Syntax.RUBY.op3,
          Syntax.RUBY.behavior & ~SyntaxProperties.FIXED_INTERVAL_IS_GREEDY_ONLY,
          Option.NONE,
          Syntax.RUBY.metaCharTable);

  private final String source;
  private final int flags;
  private final Meter meter;
  private final @Nullable Regex[] compiled = new Regex[2];

  /** The first pass over the source, or null if that is not valid. */
  private final @Nullable Translator survey;

  private boolean isRefused;

  public Pattern(String source, int flags, Meter meter) {
    this.source = source;
    this.flags = flags;
    this.meter = meter;
    meter.charge(source.length());
    this.survey = source.length() <= MAX_LENGTH ? survey(source, flags) : null;
  }

  private static @Nullable Translator survey(String source, int flags) {
    Translator survey = new Translator(source, flags, false, false, null);
    try {
      survey.translate();
      return survey.callChains() * source.length() <= MAX_CALL_WORK ? survey : null;
    } catch (PatternText.InvalidException e) {
      return null;
    }
  }

  /** The flag that a letter stands for, or 0. */
  public static int flag(int letter) {
    int index = "imsx".indexOf(letter);
    return index < 0 ? 0 : 1 << index;
  }

  /** The named groups, with their numbers, in the order of their names. */
  public Map<String, Integer> names() {
    return survey == null ? Map.of() : survey.names;
  }

  /** How many groups capture. */
  public int groups() {
    return survey == null ? 0 : survey.groups;
  }

  public Search in(Subject subject) {
    return new Search(this, regex(subject.wide), subject, meter);
  }

  boolean looksAround() {
    return survey != null && survey.looksAround;
  }

  private @Nullable Regex regex(boolean wide) {
    int index = wide ? 1 : 0;
    if (survey != null && !isRefused && compiled[index] == null) {
      boolean metered = meter.limits().interruptible();
      meter.charge((63 + (long) survey.callChains()) * source.length());
      meter.allocate(64L * source.length());
      try {
        String text = new Translator(source, flags, wide, metered, survey).translate();
        byte[] bytes = SubjectEncoding.encode(text, wide);
        SubjectEncoding encoding = new SubjectEncoding(wide, metered ? meter : null);
        compiled[index] =
            new Regex(bytes, 0, bytes.length, Option.NONE, encoding, SYNTAX, WarnCallback.NONE);
      } catch (JOniException | PatternText.InvalidException e) {
        isRefused = true;
      }
    }
    return compiled[index];
  }
}
