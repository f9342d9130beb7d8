package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.lexical.NumberText;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads JSON, at any depth. As in the player, a number may have leading zeros. */
final class JsonParser {
  private final Avm avm;
  private final String text;

  /** The arrays and objects that are open, and for each the key that its next value takes. */
  private final List<ScriptObject> open = new ArrayList<>();

  private final List<String> keys = new ArrayList<>();
  private int at;

  JsonParser(Avm avm, String text) {
    this.avm = avm;
    this.text = avm.counted(Texts.scanned(avm, text));
  }

  static AvmError invalid() {
    return Errors.of("SyntaxError", 1132);
  }

  @Nullable Object parse() {
    while (true) {
      avm.work(1);
      Object value;
      if (skip('[')) {
        value = avm.newArray();
      } else {
        value = skip('{') ? avm.newObject() : scalar();
      }
      if (value instanceof ScriptObject container && !skip(closing(container))) {
        open.add(container);
        keys.add(nextKey(container));
        continue;
      }
      while (!open.isEmpty() && !addAndContinue(value)) {
        keys.remove(keys.size() - 1);
        value = open.remove(open.size() - 1);
      }
      if (open.isEmpty()) {
        skipSpaces();
        require(at == text.length());
        return value;
      }
    }
  }

  /** Adds to the innermost container, and returns false if that then closes. */
  private boolean addAndContinue(@Nullable Object value) {
    int last = open.size() - 1;
    ScriptObject container = open.get(last);
    if (container instanceof ArrayObject array) {
      array.push(value);
    } else {
      container.putOwn(Multiname.keyOf(keys.get(last)), value);
    }
    if (skip(',')) {
      keys.set(last, nextKey(container));
      return true;
    }
    require(skip(closing(container)));
    return false;
  }

  private static char closing(ScriptObject container) {
    return container instanceof ArrayObject ? ']' : '}';
  }

  private String nextKey(ScriptObject container) {
    if (container instanceof ArrayObject) {
      return "";
    }
    require(skip('"'));
    String key = string();
    require(skip(':'));
    return key;
  }

  private @Nullable Object scalar() {
    if (skip('"')) {
      return string();
    }
    if (take("true")) {
      return true;
    }
    if (take("false")) {
      return false;
    }
    return take("null") ? null : number();
  }

  private Object number() {
    int start = at;
    take("-");
    digits();
    if (take(".")) {
      digits();
    }
    if (take("e") || take("E")) {
      if (!take("-")) {
        take("+");
      }
      digits();
    }

    return Values.number(NumberText.parse(text.substring(start, at)));
  }

  private void digits() {
    int start = at;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    require(at > start);
  }

  private String string() {
    int start = at;
    while (at < text.length() && text.charAt(at) >= ' ' && text.charAt(at) != '\\') {
      if (text.charAt(at++) == '"') {
        return text.substring(start, at - 1);
      }
    }
    StringBuilder value = new StringBuilder().append(text, start, at);
    for (char c = next(); c != '"'; c = next()) {
      require(c >= ' ');
      value.append(c == '\\' ? escape(next()) : c);
    }
    return value.toString();
  }

  private char escape(char letter) {
    if (letter == 'u') {
      int code = UriFunctions.hexValue(text, at, 4);
      require(code >= 0);
      at += 4;
      return (char) code;
    }
    int index = "\"\\/bfnrt".indexOf(letter);
    require(index >= 0);
    return "\"\\/\b\f\n\r\t".charAt(index);
  }

  private char next() {
    require(at < text.length());
    return text.charAt(at++);
  }

  private boolean take(String token) {
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private boolean skip(char punctuation) {
    skipSpaces();
    boolean found = at < text.length() && text.charAt(at) == punctuation;
    at += found ? 1 : 0;
    return found;
  }

  private void skipSpaces() {
    while (at < text.length() && " \t\n\r".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw invalid();
    }
  }
}
