package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.regexp.Search;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** One call of {@code String.replace} with a pattern. */
final class Replacer {
  private final Avm avm;
  private final RegExpObject regExp;
  private final String text;
  private final Search search;
  private final int groups;
  private final StringBuilder out = new StringBuilder();

  Replacer(RegExpObject regExp, String text) {
    this.avm = regExp.avm();
    this.regExp = regExp;
    this.text = text;
    this.search = regExp.in(text);
    this.groups = regExp.pattern().groups();
  }

  /** {@code with} is a function or a template. No search for a function starts at the end. */
  String replace(Object with) {
    int lastStart = with instanceof String ? text.length() : text.length() - 1;
    int copied = 0;
    for (int from = 0; from <= lastStart && search.find(from); ) {
      copy(copied, search.start());
      if (with instanceof String template) {
        expand(template);
      } else {
        Texts.append(avm, out, Values.toString(ask((FunctionObject) with)));
      }
      copied = search.end();
      if (!regExp.getGlobal() || (search.start() == copied && copied == text.length())) {
        break;
      }
      from = search.start() < copied ? copied : text.offsetByCodePoints(copied, 1);
    }
    copy(copied, text.length());
    return out.toString();
  }

  private @Nullable Object ask(FunctionObject function) {
    @Nullable Object[] arguments = new Object[groups + 3];
    for (int i = 0; i <= groups; i++) {
      arguments[i] = regExp.group(search, i, "");
    }
    arguments[groups + 1] = search.start();
    arguments[groups + 2] = text;
    return function.call(Undefined.VALUE, arguments);
  }

  private void expand(String template) {
    avm.work(template.length());
    for (int at = 0; at < template.length(); ) {
      int before = out.length();
      int used = template.charAt(at) == '$' ? substitute(template, at + 1) : 0;
      if (used == 0) {
        out.append(template.charAt(at));
      }
      Texts.grew(avm, out, before);
      at += 1 + used;
    }
  }

  /** Appends what follows a dollar sign, and returns its length, or 0 if it has no meaning. */
  private int substitute(String template, int at) {
    switch (at < template.length() ? template.charAt(at) : ' ') {
      case '$' -> out.append('$');
      case '&' -> search.appendGroup(0, out);
      case '`' -> out.append(text, 0, search.start());
      case '\'' -> out.append(text, search.end(), text.length());
      default -> {
        int first = digitAt(template, at);
        int second = digitAt(template, at + 1);
        boolean both = second >= 0 && 10 * first + second <= groups;
        int group = both ? 10 * first + second : first;
        if (first < 0 || group < 1 || group > groups) {
          return 0;
        }
        search.appendGroup(group, out);
        // Of $01, the player passes over only the 0.
        return group >= 10 ? 2 : 1;
      }
    }
    return 1;
  }

  private static int digitAt(String template, int at) {
    int digit = at < template.length() ? template.charAt(at) - '0' : -1;
    return digit >= 0 && digit <= 9 ? digit : -1;
  }

  private void copy(int start, int end) {
    int before = out.length();
    out.append(text, start, end);
    Texts.grew(avm, out, before);
  }
}
