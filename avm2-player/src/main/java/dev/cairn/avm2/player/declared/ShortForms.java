package dev.cairn.avm2.player.declared;

import dev.cairn.avm2.library.Constants;
import dev.cairn.avm2.library.bytes.ByteArrayClass;
import java.util.ArrayList;
import java.util.List;

/** Writes out the short forms that {@link Declarations} lists, as members of a definition. */
final class ShortForms {
  private final StringBuilder out = new StringBuilder();

  private ShortForms() {}

  static String expand(List<String> lines) {
    ShortForms forms = new ShortForms();
    for (String line : lines) {
      forms.expand(line);
    }
    return forms.out.toString();
  }

  private void expand(String line) {
    String prefix = line.startsWith("static ") ? "static " : "";
    String[] parts = line.substring(prefix.length()).split(" ", 2);
    String rest = parts.length > 1 ? parts[1] : "";
    switch (parts[0]) {
      case "strings" -> constants(rest, "String", "\"");
      case "numbers" -> constants(rest, "uint", "");
      case "keep", "fixed" -> kept(prefix, rest, parts[0].equals("keep"));
      case "both" -> {
        String[] property = rest.split(":", 2);
        add(prefix + "get " + property[0] + "():" + property[1]);
        add(prefix + "set " + property[0] + "(value:" + property[1] + ")");
      }
      case "abstract" -> add("@init(...arguments) => refuses");
      case "ignored" -> each(rest, prefix + "$(...arguments):void => nothing");
      case "zeros" -> each(rest, "get $():Number => answers 0");
      case "refused" -> each(rest, "set $(value) => throws IllegalOperationError 2071");
      case "input", "output" ->
          streamed(parts[0].equals("input") ? ByteArrayClass.INPUT : ByteArrayClass.OUTPUT, rest);
      default -> {
        if (line.startsWith("new(")) {
          constructor(line.substring("new(".length(), line.length() - 1));
        } else if (line.startsWith("event(") || line.startsWith("bubbling(")) {
          event(line);
        } else {
          add(line);
        }
      }
    }
  }

  private void add(String member) {
    out.append(member).append('\n');
  }

  private void each(String names, String member) {
    for (String name : names.split(" ", -1)) {
      add(member.replace("$", name));
    }
  }

  private void event(String line) {
    String own = line.substring(line.indexOf('(') + 1, line.indexOf(')'));
    String basics =
        "type:String, bubbles:Boolean = "
            + line.startsWith("bubbling")
            + ", cancelable:Boolean = false";
    List<String> names = constructor(own.isEmpty() ? basics : basics + ", " + own);
    String printed = line.substring(line.indexOf(')') + 1).strip();
    String all = ("prints " + String.join(" ", names.subList(3, names.size()))).strip();
    add("clone():Event => copies\ntoString():String => " + (printed.isEmpty() ? all : printed));
  }

  private void constants(String values, String type, String quote) {
    for (String value : values.split(" ", -1)) {
      String[] named = value.split("=", 2);
      if (named.length == 1) {
        out.append(Constants.strings(value));
      } else {
        String text = named[0].equals(named[1]) ? named[1] : named[1].replace('_', ' ');
        add("static const " + named[0] + ":" + type + " = " + quote + text + quote);
      }
    }
  }

  private void kept(String prefix, String declaration, boolean isWritable) {
    String[] checked = declaration.split(" \\| ", 2);
    String[] valued = checked[0].split(" = ", 2);
    String[] typed = valued[0].split(":", 2);
    String rule = typed[0] + (checked.length > 1 ? " " + checked[1] : "");
    String initial = valued.length > 1 ? valued[1] : typed[1].equals("Number") ? "0" : "undefined";
    add(prefix + "get " + typed[0] + "():" + typed[1] + " => reads " + rule + " = " + initial);
    if (isWritable) {
      add(prefix + "set " + typed[0] + "(value:" + typed[1] + ") => writes " + rule);
    }
  }

  /** Answers the names of the parameters. */
  private List<String> constructor(String parameters) {
    List<String> plain = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (String parameter : parameters.isEmpty() ? new String[0] : parameters.split(", ", -1)) {
      boolean declares = parameter.startsWith("+") || parameter.startsWith("?");
      String declaration = parameter.substring(declares ? 1 : 0);
      if (declares) {
        kept("", declaration, parameter.startsWith("+"));
      }
      plain.add(declaration.split(" \\| ", 2)[0]);
      names.add(declaration.substring(0, declaration.indexOf(':')));
    }
    add(
        "@init("
            + String.join(", ", plain)
            + ") => "
            + ("stores " + String.join(" ", names)).strip());
    return names;
  }

  private void streamed(String methods, String rule) {
    for (String method : methods.split("\n", -1)) {
      if (!method.isEmpty() && !method.startsWith("get ")) {
        String name = method.substring(0, method.indexOf('('));
        add(method.split(" -> ", 2)[0] + " " + rule.replace("$", name));
      }
    }
  }
}
