package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.regexp.Pattern;
import dev.cairn.avm2.library.regexp.Search;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An instance of RegExp. */
public class RegExpObject extends ScriptObject {
  private final String source;
  private final boolean global;
  private final int flags;
  private @Nullable Pattern pattern;
  private int lastIndex;

  /** The prototype, or an instance of a subclass. */
  public RegExpObject(Traits traits) {
    this(traits, traits.isBuiltin() ? "(?:)" : "", "");
  }

  RegExpObject(Avm avm, String source, String options) {
    this(avm.type("RegExp"), source, Texts.scanned(avm, options));
  }

  private RegExpObject(Traits traits, String source, String options) {
    super(traits);
    this.source = source;
    this.global = options.indexOf('g') >= 0;
    int all = 0;
    for (int i = 0; i < options.length(); i++) {
      all |= Pattern.flag(options.charAt(i));
    }
    this.flags = all;
  }

  public final String getSource() {
    return source;
  }

  public final boolean getGlobal() {
    return global;
  }

  public final boolean getIgnoreCase() {
    return (flags & Pattern.IGNORE_CASE) != 0;
  }

  public final boolean getMultiline() {
    return (flags & Pattern.MULTILINE) != 0;
  }

  public final boolean getDotall() {
    return (flags & Pattern.DOT_ALL) != 0;
  }

  public final boolean getExtended() {
    return (flags & Pattern.EXTENDED) != 0;
  }

  public final int getLastIndex() {
    return lastIndex;
  }

  public final void setLastIndex(int index) {
    lastIndex = index;
  }

  final String options() {
    return (global ? "g" : "")
        + (getIgnoreCase() ? "i" : "")
        + (getMultiline() ? "m" : "")
        + (getDotall() ? "s" : "")
        + (getExtended() ? "x" : "");
  }

  final Pattern pattern() {
    if (pattern == null) {
      pattern = PatternCache.of(avm()).pattern(source, flags);
    }
    return pattern;
  }

  final Search in(String text) {
    return pattern().in(PatternCache.of(avm()).subject(text));
  }

  @Override
  public final @Nullable Object call(@Nullable Object receiver, @Nullable Object... arguments) {
    return exec(arguments.length == 0 ? "" : Values.toString(arguments[0]));
  }

  public final boolean test(@Nullable String text) {
    return advance(in(String.valueOf(text)));
  }

  public final @Nullable ArrayObject exec(@Nullable String given) {
    String text = String.valueOf(given);
    Search search = in(text);
    if (!advance(search)) {
      return null;
    }
    @Nullable Object[] groups = new Object[pattern().groups() + 1];
    for (int i = 0; i < groups.length; i++) {
      groups[i] = group(search, i, Undefined.VALUE);
    }
    ArrayObject result = avm().newArray(groups);
    result.putOwn("index", search.start());
    result.putOwn("input", text);
    // The player looks for this spelling, although PCRE has others.
    if (!pattern().names().isEmpty() && Texts.scanned(avm(), source).contains("(?P<")) {
      for (Map.Entry<String, Integer> name : pattern().names().entrySet()) {
        result.setDynamic(Multiname.of(name.getKey()), group(search, name.getValue(), ""));
      }
    }
    return result;
  }

  private boolean advance(Search search) {
    boolean found = search.find(global ? lastIndex : 0);
    if (global) {
      lastIndex = found ? search.end() : 0;
    }
    return found;
  }

  final Object group(Search search, int group, Object ifAbsent) {
    String text = search.group(group);
    return text == null ? ifAbsent : avm().counted(text);
  }

  /** {@code String.match}. A global pattern stops at its first match that makes no headway. */
  final @Nullable ArrayObject match(String text) {
    if (!global) {
      return exec(text);
    }
    ArrayObject matches = avm().newArray();
    Search search = in(text);
    int before = lastIndex;
    lastIndex = 0;
    for (int from = 0; advance(search) && lastIndex != from; from = lastIndex) {
      matches.push(group(search, 0, ""));
    }
    if (lastIndex == before) {
      lastIndex++;
    }
    return matches;
  }

  /** {@code String.split}. Only the empty pattern splits at an empty match; others stop there. */
  final ArrayObject split(String text, long most) {
    ArrayObject parts = avm().newArray();
    Search search = in(text);
    int start = 0;
    // A limit that is reached on a group lets one more part in, as in the player.
    while (search.find(start)) {
      boolean empty = search.start() == search.end();
      if (empty && !source.isEmpty()) {
        break;
      }
      if (empty && start == text.length()) {
        return parts;
      }
      int end = empty ? text.offsetByCodePoints(start, 1) : search.start();
      parts.push(avm().counted(text.substring(start, end)));
      if (parts.length() >= most) {
        break;
      }
      for (int i = 1; i <= pattern().groups() && parts.length() < most; i++) {
        parts.push(group(search, i, Undefined.VALUE));
      }
      start = empty ? end : search.end();
    }
    if (parts.length() < most) {
      parts.push(avm().counted(text.substring(start)));
    }
    return parts;
  }
}
