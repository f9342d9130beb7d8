package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.regexp.Pattern;
import dev.cairn.avm2.library.regexp.Subject;
import dev.cairn.avm2.runtime.Avm;
import java.util.HashMap;
import java.util.Map;

/** A machine's recent patterns, since a literal makes a new RegExp each time it is reached. */
final class PatternCache {
  private static final int MOST_PATTERNS = 256;

  private final Avm avm;
  private final Map<String, Pattern> patterns = new HashMap<>();
  private Subject subject = new Subject("");

  private PatternCache(Avm avm) {
    this.avm = avm;
  }

  static PatternCache of(Avm avm) {
    PatternCache cache = avm.state(PatternCache.class);
    if (cache == null) {
      cache = new PatternCache(avm);
      avm.setState(PatternCache.class, cache);
    }
    return cache;
  }

  Pattern pattern(String source, int flags) {
    String key = Texts.scanned(avm, source).concat(String.valueOf((char) flags));
    Pattern pattern = patterns.get(key);
    if (pattern == null) {
      if (patterns.size() == MOST_PATTERNS) {
        patterns.clear();
      }
      pattern = new Pattern(source, flags, avm.meter);
      patterns.put(key, pattern);
    }
    return pattern;
  }

  /** The last subject is kept, so that a loop of {@code exec} over one string takes linear time. */
  @SuppressWarnings("ReferenceEquality") // Comparing the text would be that linear cost again.
  Subject subject(String text) {
    if (subject.text() != text) {
      subject = new Subject(Texts.scanned(avm, text));
    }
    return subject;
  }
}
