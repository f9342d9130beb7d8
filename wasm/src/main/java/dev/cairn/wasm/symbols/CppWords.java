package dev.cairn.wasm.symbols;

import org.jspecify.annotations.Nullable;

/** The fixed codes of the Itanium C++ ABI. Each method gives null for any other. */
final class CppWords {
  private CppWords() {}

  static @Nullable String operator(String code) {
    return switch (code) {
      case "nw" -> " new";
      case "na" -> " new[]";
      case "dl" -> " delete";
      case "da" -> " delete[]";
      case "aw" -> " co_await";
      case "ps" -> "+";
      case "ng" -> "-";
      case "ad" -> "&";
      case "de" -> "*";
      case "co" -> "~";
      case "nt" -> "!";
      case "pp" -> "++";
      case "mm" -> "--";
      case "pl" -> "+";
      case "mi" -> "-";
      case "ml" -> "*";
      case "dv" -> "/";
      case "rm" -> "%";
      case "an" -> "&";
      case "or" -> "|";
      case "eo" -> "^";
      case "aS" -> "=";
      case "pL" -> "+=";
      case "mI" -> "-=";
      case "mL" -> "*=";
      case "dV" -> "/=";
      case "rM" -> "%=";
      case "aN" -> "&=";
      case "oR" -> "|=";
      case "eO" -> "^=";
      case "ls" -> "<<";
      case "rs" -> ">>";
      case "lS" -> "<<=";
      case "rS" -> ">>=";
      case "eq" -> "==";
      case "ne" -> "!=";
      case "lt" -> "<";
      case "gt" -> ">";
      case "le" -> "<=";
      case "ge" -> ">=";
      case "ss" -> "<=>";
      case "aa" -> "&&";
      case "oo" -> "||";
      case "pm" -> "->*";
      case "pt" -> "->";
      case "cl" -> "()";
      case "ix" -> "[]";
      case "qu" -> "?";
      case "cm" -> ",";
      default -> null;
    };
  }

  static @Nullable String builtinType(String code) {
    return switch (code) {
      case "v" -> "void";
      case "w" -> "wchar_t";
      case "b" -> "bool";
      case "c" -> "char";
      case "a" -> "signed char";
      case "h" -> "unsigned char";
      case "s" -> "short";
      case "t" -> "unsigned short";
      case "i" -> "int";
      case "j" -> "unsigned int";
      case "l" -> "long";
      case "m" -> "unsigned long";
      case "x" -> "long long";
      case "y" -> "unsigned long long";
      case "n" -> "__int128";
      case "o" -> "unsigned __int128";
      case "f" -> "float";
      case "d" -> "double";
      case "e" -> "long double";
      case "g" -> "__float128";
      case "z" -> "...";
      case "Dd" -> "decimal64";
      case "De" -> "decimal128";
      case "Df" -> "decimal32";
      case "Dh" -> "half";
      case "Di" -> "char32_t";
      case "Ds" -> "char16_t";
      case "Du" -> "char8_t";
      case "Da" -> "auto";
      case "Dc" -> "decltype(auto)";
      case "Dn" -> "std::nullptr_t";
      default -> null;
    };
  }

  /** What follows a number of this type. */
  static @Nullable String literalSuffix(char type) {
    return switch (type) {
      case 'i' -> "";
      case 'j' -> "u";
      case 'l' -> "l";
      case 'm' -> "ul";
      case 'x' -> "ll";
      case 'y' -> "ull";
      default -> null;
    };
  }

  /** The class that {@code S} and a letter stand for. */
  static @Nullable CppNode standardClass(char letter) {
    return switch (letter) {
      case 'a' -> CppNode.named("allocator", "std::allocator");
      case 'b' -> CppNode.named("basic_string", "std::basic_string");
      case 's' -> CppNode.named("basic_string", "std::string");
      case 'i' -> CppNode.named("basic_istream", "std::istream");
      case 'o' -> CppNode.named("basic_ostream", "std::ostream");
      case 'd' -> CppNode.named("basic_iostream", "std::iostream");
      default -> null;
    };
  }
}
