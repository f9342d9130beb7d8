package dev.cairn.ngs.library;

import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.regex.Pattern;
import dev.cairn.ngs.regex.PatternException;
import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.Conversions;
import dev.cairn.ngs.runtime.JsArray;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Special;
import dev.cairn.ngs.runtime.Thrown;
import org.jspecify.annotations.Nullable;

/** A regular expression, and what strings do with one. */
final class RegExp extends Builtin {
  private static final int BYTES_PER_PATTERN_BYTE = 100;

  private final RegExpClass statics;
  private final boolean constant;
  private String source;
  private int flags;
  private Pattern pattern;
  private int lastIndex;

  RegExp(RegExpClass statics, String source, int flags, boolean constant) {
    super(statics);
    this.statics = statics;
    this.constant = constant;
    this.source = source;
    this.flags = flags;
    this.pattern = compile("new RegExp", source, flags);
  }

  private Pattern compile(String caller, String text, int bits) {
    realm.allocateScattered(
        (long) Math.min(text.length(), Pattern.MAX_LENGTH) * BYTES_PER_PATTERN_BYTE);
    try {
      return new Pattern(text, (bits & Constant.IGNORE_CASE_FLAG) != 0);
    } catch (PatternException e) {
      throw Thrown.error(caller + "(): compilation of the expression failed: " + e.getMessage());
    }
  }

  private boolean isGlobal() {
    return (flags & Constant.GLOBAL_FLAG) != 0;
  }

  @Override
  protected @Nullable Object get(String property) {
    return switch (property) {
      case "global" -> isGlobal();
      case "ignoreCase" -> (flags & Constant.IGNORE_CASE_FLAG) != 0;
      case "lastIndex" -> lastIndex;
      case "source" -> JsString.of(realm, source);
      default -> statics.get(property);
    };
  }

  @Override
  protected boolean set(String property, Object value) {
    if (!property.equals("lastIndex")) {
      return statics.set(property, value) || super.set(property, value);
    } else if (constant) {
      throw propertyError(property, "immutable object");
    }
    lastIndex = expect(Integer.class, property, value);
    return true;
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    return switch (call.name) {
      case "exec" -> exec(subject(call));
      case "test" -> search(subject(call)) >= 0;
      case "compile" -> recompile(call);
      case "toString" -> JsString.of(realm, source);
      default -> null;
    };
  }

  @Override
  protected Object apply(Arguments call) {
    if (call.expect(0, 1).count == 1) {
      return exec(call.string(0));
    } else if (statics.input instanceof JsString input) {
      return exec(input);
    }
    throw call.error("RegExp.input is not a string");
  }

  private JsString subject(Arguments call) {
    return Conversions.toJsString(
        realm, call.expect(0, 1).count == 0 ? statics.input : call.get(0));
  }

  private Object recompile(Arguments call) {
    if (constant) {
      throw call.error("immutable object");
    }
    JsString given = call.expect(1, 2).toJsString(0);
    int bits = call.count == 2 ? RegExpClass.flags(call.toJsString(1).text(realm)) : 0;
    // Copied only now: the flags may have run guest code, and no limit counts the copy.
    String text = given.text(realm);
    pattern = compile("RegExp.compile", text, bits);
    source = text;
    flags = bits;
    return true;
  }

  private int @Nullable [] find(JsString subject, int from) {
    return pattern.search(realm.meter, subject.bytes(), subject.length(), from);
  }

  /** Searches on from the last match if the pattern is global, and records a new match. */
  private int @Nullable [] next(JsString subject) {
    statics.input = subject;
    int[] groups = find(subject, isGlobal() ? lastIndex : 0);
    if (groups != null) {
      lastIndex = groups[1];
      statics.remember(subject, groups);
    }
    return groups;
  }

  int search(JsString subject) {
    int[] groups = next(subject);
    return groups == null ? -1 : groups[0];
  }

  Object exec(JsString subject) {
    int[] groups = next(subject);
    if (groups == null) {
      return Special.NULL;
    }
    Object[] texts = new Object[groups.length / 2];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = statics.group(i);
    }
    return JsArray.of(realm, texts);
  }

  /** An empty match is passed over, not replaced. */
  JsString replace(JsString subject, JsString replacement) {
    JsString out = JsString.ofLength(realm, 0);
    int copied = 0;
    int from = 0;
    while (from < subject.length()) {
      int[] groups = find(subject, from);
      if (groups == null) {
        break;
      } else if (groups[0] == groups[1]) {
        from = groups[1] + 1;
        continue;
      }
      out.append(realm, subject.bytes(), copied, groups[0]);
      expand(replacement, subject, groups, out);
      copied = groups[1];
      from = isGlobal() ? copied : subject.length();
    }
    out.append(realm, subject.bytes(), copied, subject.length());
    return out;
  }

  private void expand(JsString replacement, JsString subject, int[] groups, JsString out) {
    realm.work(replacement.length());
    for (int i = 0; i < replacement.length(); i++) {
      if (replacement.at(i) != '$' || i + 1 == replacement.length()) {
        out.append(realm, replacement.at(i));
        continue;
      }
      int sign = replacement.at(++i);
      int register = sign == '&' ? 0 : 2 * (sign - '0');
      if (sign == '&' || (sign >= '1' && sign <= '9')) {
        if (register < groups.length && groups[register] >= 0) {
          out.append(realm, subject.bytes(), groups[register], groups[register + 1]);
        }
      } else if (sign == '`') {
        out.append(realm, subject.bytes(), 0, groups[0]);
      } else if (sign == '\'') {
        out.append(realm, subject.bytes(), groups[1], subject.length());
      } else {
        out.append(realm, replacement.bytes(), i - 1, sign == '$' ? i : i + 1);
      }
    }
  }

  JsArray split(JsString subject, long limit) {
    JsArray parts = JsArray.of(realm);
    int start = 0;
    int from = 0;
    while (parts.length() < limit) {
      int[] groups = find(subject, from);
      parts.add(realm, subject.slice(realm, start, groups == null ? subject.length() : groups[0]));
      if (groups == null) {
        break;
      }
      start = groups[1];
      from = start == from ? from + 1 : start;
    }
    return parts;
  }
}
