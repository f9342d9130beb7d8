package dev.cairn.avm2.library.regexp;

import dev.cairn.core.internal.Meter;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Region;
import org.jspecify.annotations.Nullable;

/** Finds a pattern's matches in one subject. Positions are indexes of the Java string. */
public final class Search {
  /**
   * An empty subject has no character to charge work to. Matching it ends after this long, without
   * a match, as it does at PCRE's own limit on steps.
   */
  private static final long EMPTY_SUBJECT_NANOS = 1_000_000_000L;

  private final Pattern pattern;
  private final @Nullable Matcher matcher;
  private final Subject subject;
  private final Meter meter;
  private final int shift;
  private final int[] bounds;

  Search(Pattern pattern, @Nullable Regex regex, Subject subject, Meter meter) {
    this.pattern = pattern;
    this.matcher = regex == null ? null : regex.matcher(subject.bytes);
    this.subject = subject;
    this.meter = meter;
    this.shift = subject.wide ? 1 : 0;
    this.bounds = new int[2 * pattern.groups() + 2];
    meter.charge(pattern.groups());
  }

  /** Looks for the first match at or after an index. */
  public boolean find(int from) {
    int length = subject.text.length();
    if (matcher == null || from < 0 || from > length) {
      return false;
    }
    if (length == 0) {
      matcher.setTimeout(Math.max(1, Math.min(EMPTY_SUBJECT_NANOS, meter.nanosLeft())));
    }
    int found = matcher.search(from << shift, subject.bytes.length, Option.NONE);
    meter.charge(bounds.length + (found < 0 ? length : matcher.getEnd() >> shift) - from);
    if (found == Matcher.INTERRUPTED) {
      meter.poll();
    }
    if (found < 0) {
      return false;
    }
    // \K in a look-ahead could put the start after the end.
    bounds[1] = matcher.getEnd() >> shift;
    bounds[0] = Math.max(from, Math.min(matcher.getBegin() >> shift, bounds[1]));
    if (bounds.length > 2) {
      readGroups(matcher.getRegion());
    }
    return true;
  }

  /**
   * In the player, entering a group forgets all later groups. joni keeps them, but they show by
   * lying before an earlier group.
   */
  private void readGroups(Region region) {
    int latestStart = 0;
    for (int group = 1; 2 * group < bounds.length; group++) {
      int start = region.getBeg(group) >> shift;
      int end = region.getEnd(group) >> shift;
      boolean stale = start < latestStart && !pattern.looksAround();
      bounds[2 * group] = stale || end < start ? -1 : start;
      bounds[2 * group + 1] = end;
      latestStart = Math.max(latestStart, start);
    }
  }

  public int start() {
    return bounds[0];
  }

  public int end() {
    return bounds[1];
  }

  /** What a group captured, or null if it took no part. Group 0 is the whole match. */
  public @Nullable String group(int group) {
    int start = bounds[2 * group];
    return start < 0 ? null : subject.text.substring(start, bounds[2 * group + 1]);
  }

  /** Appends what a group captured, if anything. */
  public void appendGroup(int group, StringBuilder out) {
    if (bounds[2 * group] >= 0) {
      out.append(subject.text, bounds[2 * group], bounds[2 * group + 1]);
    }
  }
}
