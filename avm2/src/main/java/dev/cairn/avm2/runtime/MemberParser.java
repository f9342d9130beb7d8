package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** Reads one line of a {@link Definition}. */
final class MemberParser {
  private final String line;
  private final Member member;
  private int at;

  MemberParser(String line, Definition definition) {
    int arrow = line.indexOf(" => ");
    this.line = arrow < 0 ? line : line.substring(0, arrow);
    this.member = new Member(definition);
    member.rule = arrow < 0 ? null : line.substring(arrow + " => ".length());
  }

  Member parse() {
    member.isStatic = !member.definition.isClass();
    String word = word();
    while (isWordNext()) {
      modifier(word);
      word = word();
    }
    name(word);
    if (take("(")) {
      parameters();
    }
    if (take(":")) {
      member.type = word();
    }
    if (take("=")) {
      member.value = literal();
    }
    suffixes();
    if (member.namespace == null && !member.isOnPrototype) {
      member.namespace = Namespace.PUBLIC;
    }
    return member;
  }

  private void modifier(String word) {
    switch (word) {
      case "static" -> member.isStatic = true;
      case "proto" -> member.isOnPrototype = true;
      case "public" -> member.namespace = Namespace.PUBLIC;
      case "AS3" -> member.namespace = Namespace.AS3;
      case "flash_proxy" -> member.namespace = Namespace.FLASH_PROXY;
      case "get" -> member.form = Member.Form.GETTER;
      case "set" -> member.form = Member.Form.SETTER;
      case "var" -> member.form = Member.Form.VARIABLE;
      case "property" -> {
        member.form = Member.Form.VARIABLE;
        member.isProperty = true;
      }
      case "const" -> member.form = Member.Form.CONSTANT;
      default -> throw fault("unknown modifier " + word);
    }
  }

  private void name(String word) {
    member.name = word;
    switch (word) {
      case "@init" -> member.form = Member.Form.INIT;
      case "@call" -> member.form = Member.Form.CALL;
      case "@construct" -> member.form = Member.Form.CONSTRUCT;
      default -> {}
    }
    member.javaName =
        switch (member.form) {
          case INIT, CALL, CONSTRUCT -> word.substring(1);
          case GETTER -> "get" + Character.toUpperCase(word.charAt(0)) + word.substring(1);
          case SETTER -> "set" + Character.toUpperCase(word.charAt(0)) + word.substring(1);
          default -> word;
        };
    member.isStatic |= member.form == Member.Form.CALL || member.form == Member.Form.CONSTRUCT;
    if (member.form == Member.Form.INIT || member.form == Member.Form.SETTER) {
      member.type = "void";
    }
  }

  private void parameters() {
    while (!take(")")) {
      member.hasRest = take("...");
      word();
      if (!member.hasRest) {
        member.parameterTypes.add(take(":") ? word() : "*");
        if (take("=")) {
          member.defaults.add(literal());
        }
      }
      take(",");
    }
  }

  private void suffixes() {
    while (skipSpaces()) {
      if (take("->")) {
        member.javaName = word();
      } else if (take("length=")) {
        member.length = Integer.parseInt(word());
      } else if (take("since=")) {
        member.since = Integer.parseInt(word());
      } else {
        throw fault("unexpected text at column " + at);
      }
    }
  }

  private @Nullable Object literal() {
    if (take("\"")) {
      int end = line.indexOf('"', at);
      String text = line.substring(at, end);
      at = end + 1;
      return text;
    }
    String word = word();
    return switch (word) {
      case "null" -> null;
      case "undefined" -> Undefined.VALUE;
      case "true" -> true;
      case "false" -> false;
      default ->
          Values.number(
              word.startsWith("0x")
                  ? (double) Long.parseLong(word.substring(2), 16)
                  : Double.parseDouble(word));
    };
  }

  private boolean isWordNext() {
    return skipSpaces() && Character.isJavaIdentifierStart(line.charAt(at));
  }

  private String word() {
    skipSpaces();
    int start = at;
    while (at < line.length() && " (),:=".indexOf(line.charAt(at)) < 0) {
      at++;
    }
    if (at == start) {
      throw fault("expected a word at column " + at);
    }
    return line.substring(start, at);
  }

  private boolean take(String token) {
    boolean found = skipSpaces() && line.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  /** Answers whether any text is left. */
  private boolean skipSpaces() {
    while (at < line.length() && line.charAt(at) == ' ') {
      at++;
    }
    return at < line.length();
  }

  private IllegalStateException fault(String what) {
    return new IllegalStateException(member.definition.name + ": " + what + " in: " + line);
  }
}
