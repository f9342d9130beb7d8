package dev.cairn.wasm.text.wasmin;

/** What to write in Wasmin for the words that people bring from Jasmin and other assemblers. */
final class Jasmin {
  private Jasmin() {}

  /** Text to append to an error about a directive, or nothing. */
  static String directiveHint(String word) {
    String advice =
        switch (word) {
          case ".method" -> "a method is .func [export] RESULT name(TYPE a, TYPE b)";
          case ".class", ".interface" -> "a file is a module, which .module names";
          case ".super", ".implements" -> "nothing is inherited: use .import or .include";
          case ".field" -> "a field is .global name TYPE [VALUE], or .const name VALUE";
          case ".var" -> "a variable is .local TYPE name";
          case ".limit" -> "the stack needs no limit, and .local TYPE name declares a local";
          case ".catch" -> "try_table, or try and catch, handles the exceptions of a .tag";
          case ".throws" -> "no function lists its exceptions, which .tag declares";
          case ".signature" -> "types stand in the .func line, or in .type";
          case ".annotation", ".attribute" -> "other data goes in a .custom section";
          case ".source", ".line", ".debug" -> "files and lines are recorded without a directive";
          case ".bytecode", ".stack", ".deprecated", ".inner", ".enclosing" -> "this is left out";
          case ".equ", ".set", ".define" -> "a constant is .const name VALUE";
          case ".byte", ".word", ".ascii", ".string", ".space" ->
              "data is .data label: \"text\", B 1 2 3, space 16";
          default -> "";
        };
    return advice.isEmpty() ? "" : "; in Wasmin " + advice;
  }

  /** Text to append to an error about a line of a function, or nothing. */
  static String statementHint(String word) {
    String ours = instruction(word.replaceFirst("_(m?[0-9]|w)$", ""));
    return ours.isEmpty() ? directiveHint(word) : "; in Wasmin that is " + ours;
  }

  private static String instruction(String word) {
    int kind = word.isEmpty() ? -1 : "ilfd".indexOf(word.charAt(0));
    String type = kind < 0 ? "" : "i32i64f32f64".substring(3 * kind, 3 * kind + 3);
    if (word.matches("[ilfd](add|sub|mul|and|or|xor|shl|const)")) {
      return type + "." + word.substring(1);
    } else if (word.matches("[ilfd](div|rem|shr)")) {
      return type + "." + word.substring(1) + (kind < 2 ? "_s" : "");
    } else if (word.matches("[ilfda](load|store)")) {
      return word.endsWith("load") ? "local.get" : "local.set";
    } else if (word.matches("[ilfda]return")) {
      return "return";
    } else if (word.matches("if(_[ia]cmp)?(eq|ne|lt|le|gt|ge)")) {
      return "a comparison, and then br_if";
    }
    return switch (word) {
      case "bipush" -> "i8.const";
      case "sipush" -> "i16.const";
      case "ldc", "ldc2" -> "i32.const, i64.const, f32.const or f64.const";
      case "invokestatic" -> "call";
      case "getstatic" -> "global.get";
      case "putstatic" -> "global.set";
      case "goto" -> "br";
      case "tableswitch" -> "br_table";
      case "pop" -> "drop";
      case "athrow" -> "throw";
      default -> "";
    };
  }
}
