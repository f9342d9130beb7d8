package dev.cairn.ngs.library;

import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Realm;
import dev.cairn.ngs.runtime.Special;
import dev.cairn.ngs.runtime.Thrown;
import org.jspecify.annotations.Nullable;

/** {@code RegExp}, whose properties tell of the latest match. */
final class RegExpClass extends Builtin {
  /** What a pattern searches if it is given nothing. */
  Object input = Special.UNDEFINED;

  private JsString subject = JsString.constant("");
  private int[] groups = {};

  RegExpClass(Realm realm) {
    super(realm, "RegExp");
  }

  @Override
  protected Object apply(Arguments call) {
    return construct(call.forConstructorOf(this));
  }

  @Override
  protected Object construct(Arguments call) {
    String source = call.expect(0, 2).count == 0 ? "" : call.text(0);
    return new RegExp(this, source, call.count == 2 ? flags(call.text(1)) : 0, false);
  }

  static int flags(String letters) {
    int flags = 0;
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      if (letter != 'g' && letter != 'i') {
        throw Thrown.error("new RegExp(): illegal flag `" + letter + "'");
      }
      flags |= letter == 'g' ? Constant.GLOBAL_FLAG : Constant.IGNORE_CASE_FLAG;
    }
    return flags;
  }

  void remember(JsString matched, int[] matchGroups) {
    subject = matched;
    groups = matchGroups;
  }

  /** A group of the latest match. */
  Object group(int number) {
    return 2 * number < groups.length && groups[2 * number] >= 0
        ? subject.slice(realm, groups[2 * number], groups[2 * number + 1])
        : Special.UNDEFINED;
  }

  @Override
  protected @Nullable Object get(String property) {
    boolean matched = groups.length > 0;
    return switch (property) {
      case "$1", "$2", "$3", "$4", "$5", "$6", "$7", "$8", "$9" -> group(property.charAt(1) - '0');
      case "$_", "input" -> input;
      case "lastMatch" -> group(0);
      case "lastParen" -> lastGroup();
      case "leftContext" -> matched ? subject.slice(realm, 0, groups[0]) : Special.UNDEFINED;
      case "rightContext" ->
          matched ? subject.slice(realm, groups[1], subject.length()) : Special.UNDEFINED;
      case "multiline" -> throw propertyError(property, "not implemented yet");
      default -> null;
    };
  }

  private Object lastGroup() {
    for (int number = groups.length / 2 - 1; number > 0; number--) {
      if (groups[2 * number] >= 0) {
        return group(number);
      }
    }
    return Special.UNDEFINED;
  }

  @Override
  protected boolean set(String property, Object value) {
    if (property.equals("$_") || property.equals("input")) {
      input = expect(JsString.class, property, value);
      return true;
    }
    return super.set(property, value);
  }
}
