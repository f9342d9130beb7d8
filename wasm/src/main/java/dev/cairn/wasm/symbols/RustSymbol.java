package dev.cairn.wasm.symbols;

import static dev.cairn.wasm.symbols.TextCursor.require;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Reads Rust's v0 symbols (RFC 2603), and leaves out the hashes of crates. */
final class RustSymbol {
  /** Back references count from after {@code _R}. */
  private static final int START = 2;

  /** The digits of 64 bits in base 62. Back references would read a longer one again and again. */
  private static final int LONGEST_NUMBER = 11;

  private final TextCursor in;
  private final StringBuilder out = new StringBuilder();
  private long boundLifetimes;

  RustSymbol(String symbol) {
    in = new TextCursor(symbol, START);
  }

  String read() {
    path(true);
    int end = out.length();
    if (Character.isUpperCase(in.peek())) {
      path(false); // The crate that instantiated it.
    }
    require(in.atEnd() || in.peek() == '.' || in.peek() == '$');
    return out.substring(0, end);
  }

  private void path(boolean inValue) {
    if (openPath(inValue)) {
      out.append('>');
    }
  }

  /** Returns whether it has left a list of generic arguments open. */
  private boolean openPath(boolean inValue) {
    descend();
    boolean open = false;
    char tag = in.next();
    switch (tag) {
      case 'C' -> {
        disambiguator();
        out.append(identifier());
      }
      case 'N' -> nested(inValue);
      case 'M', 'X', 'Y' -> implementation(tag);
      case 'I' -> {
        path(inValue);
        out.append(inValue ? "::<" : "<");
        for (int i = 0; !in.take('E'); i++) {
          out.append(i > 0 ? ", " : "");
          genericArgument();
        }
        open = true;
      }
      case 'B' -> {
        int resume = jumpBack();
        open = openPath(inValue);
        in.at = resume;
      }
      default -> require(false);
    }
    in.ascend();
    return open;
  }

  private void nested(boolean inValue) {
    char space = in.next();
    path(inValue);
    long number = disambiguator();
    String name = identifier();
    if (Character.isUpperCase(space)) {
      out.append("::{").append(space == 'C' ? "closure" : space == 'S' ? "shim" : space);
      out.append(name.isEmpty() ? "" : ":").append(name).append('#').append(number).append('}');
    } else if (!name.isEmpty()) {
      out.append("::").append(name);
    }
  }

  private void implementation(char tag) {
    if (tag != 'Y') {
      int length = out.length();
      disambiguator();
      path(false);
      in.discard(out, length);
    }
    out.append('<');
    type();
    if (tag != 'M') {
      out.append(" as ");
      path(false);
    }
    out.append('>');
  }

  private void genericArgument() {
    if (in.take('L')) {
      lifetime(base62());
    } else if (in.take('K')) {
      constant();
    } else {
      type();
    }
  }

  private void type() {
    descend();
    char tag = in.next();
    switch (tag) {
      case 'R', 'Q' -> {
        out.append('&');
        long lifetime = in.take('L') ? base62() : 0;
        if (lifetime != 0) {
          lifetime(lifetime);
          out.append(' ');
        }
        out.append(tag == 'Q' ? "mut " : "");
        type();
      }
      case 'P', 'O' -> {
        out.append(tag == 'P' ? "*const " : "*mut ");
        type();
      }
      case 'A', 'S' -> {
        out.append('[');
        type();
        if (tag == 'A') {
          out.append("; ");
          constant();
        }
        out.append(']');
      }
      case 'T' -> {
        out.append('(');
        int count = types();
        out.append(count == 1 ? ",)" : ")");
      }
      case 'F' -> function();
      case 'D' -> traitObject();
      case 'B' -> {
        int resume = jumpBack();
        type();
        in.at = resume;
      }
      case 'C', 'N', 'M', 'X', 'Y', 'I' -> {
        in.at--;
        path(false);
      }
      default -> out.append(basicType(tag));
    }
    in.ascend();
  }

  private int types() {
    int count = 0;
    while (!in.take('E')) {
      out.append(count++ > 0 ? ", " : "");
      type();
    }
    return count;
  }

  private void function() {
    long outer = binder();
    out.append(in.take('U') ? "unsafe " : "");
    if (in.take('K')) {
      out.append("extern \"").append(in.take('C') ? "C" : identifier().replace('_', '-'));
      out.append("\" ");
    }
    out.append("fn(");
    types();
    out.append(')');
    if (!in.take('u')) {
      out.append(" -> ");
      type();
    }
    boundLifetimes = outer;
  }

  private void traitObject() {
    out.append("dyn ");
    long outer = binder();
    for (int i = 0; !in.take('E'); i++) {
      out.append(i > 0 ? " + " : "");
      boolean open = openPath(false);
      while (in.take('p')) {
        out.append(open ? ", " : "<").append(identifier()).append(" = ");
        open = true;
        type();
      }
      out.append(open ? ">" : "");
    }
    boundLifetimes = outer;
    in.expect('L');
    long lifetime = base62();
    if (lifetime != 0) {
      out.append(" + ");
      lifetime(lifetime);
    }
  }

  /** Returns how many lifetimes were bound before. */
  private long binder() {
    long outer = boundLifetimes;
    if (in.take('G')) {
      long count = base62() + 1;
      require(count > 0 && count < 1000);
      for (int i = 0; i < count; i++) {
        out.append(i > 0 ? ", " : "for<");
        boundLifetimes++;
        lifetime(1);
      }
      out.append("> ");
    }
    return outer;
  }

  private void lifetime(long index) {
    require(index >= 0 && index <= boundLifetimes);
    long depth = boundLifetimes - index;
    out.append('\'')
        .append(
            index == 0 ? "_" : depth < 26 ? Character.toString('a' + (int) depth) : "_" + depth);
  }

  private void constant() {
    descend();
    char tag = in.next();
    if (tag == 'B') {
      int resume = jumpBack();
      constant();
      in.at = resume;
    } else if (tag == 'p') {
      out.append('_');
    } else {
      require("ahijlmnostxybc".indexOf(tag) >= 0);
      out.append(in.take('n') ? "-" : "");
      StringBuilder hex = new StringBuilder("0");
      while (!in.take('_')) {
        require(Character.digit(in.peek(), 16) >= 0 && hex.length() <= 32);
        hex.append(in.next());
      }
      BigInteger value = new BigInteger(hex.toString(), 16);
      if (tag == 'c') {
        out.append('\'').append(character(hex.toString())).append('\'');
      } else {
        out.append(tag == 'b' ? Boolean.toString(value.signum() != 0) : value.toString());
      }
    }
    in.ascend();
  }

  static String character(String hex) {
    int codePoint = 0;
    for (int i = 0; i < hex.length(); i++) {
      int digit = Character.digit(hex.charAt(i), 16);
      codePoint = 16 * codePoint + digit;
      require(digit >= 0 && Character.isValidCodePoint(codePoint));
    }
    return Character.toString(codePoint);
  }

  private static String basicType(char tag) {
    return switch (tag) {
      case 'a' -> "i8";
      case 'b' -> "bool";
      case 'c' -> "char";
      case 'd' -> "f64";
      case 'e' -> "str";
      case 'f' -> "f32";
      case 'h' -> "u8";
      case 'i' -> "isize";
      case 'j' -> "usize";
      case 'l' -> "i32";
      case 'm' -> "u32";
      case 'n' -> "i128";
      case 'o' -> "u128";
      case 'p' -> "_";
      case 's' -> "i16";
      case 't' -> "u16";
      case 'u' -> "()";
      case 'v' -> "...";
      case 'x' -> "i64";
      case 'y' -> "u64";
      case 'z' -> "!";
      default -> throw new TextCursor.Unreadable();
    };
  }

  private void descend() {
    in.descend();
    require(out.length() <= TextCursor.LONGEST_RESULT);
  }

  /** Follows a back reference, and returns where to go on afterwards. */
  private int jumpBack() {
    int own = in.at - 1;
    long target = base62();
    require(target >= 0 && target < own - START);
    int resume = in.at;
    in.at = START + (int) target;
    return resume;
  }

  private long disambiguator() {
    return in.take('s') ? base62() + 1 : 0;
  }

  private long base62() {
    if (in.take('_')) {
      return 0;
    }
    long value = 0;
    for (int digits = 1; !in.take('_'); digits++) {
      char c = in.next();
      require(c < 128 && Character.isLetterOrDigit(c) && digits <= LONGEST_NUMBER);
      value = 62 * value + Character.digit(c, 36) + (Character.isUpperCase(c) ? 26 : 0);
    }
    return value + 1;
  }

  private String identifier() {
    boolean encoded = in.take('u');
    int length = in.take('0') ? 0 : in.number();
    in.take('_');
    String text = in.take(length);
    return encoded ? punycode(text) : text;
  }

  /** RFC 3492, with an underscore for its hyphen. */
  private static String punycode(String text) {
    require(text.length() <= 256);
    int split = text.lastIndexOf('_');
    List<String> characters = new ArrayList<>();
    for (int i = 0; i < split; i++) {
      characters.add(text.substring(i, i + 1));
    }
    TextCursor deltas = new TextCursor(text, split + 1);
    long codePoint = 128;
    long place = 0;
    int bias = 72;
    for (int damping = 700; !deltas.atEnd(); damping = 2) {
      long delta = 0;
      long weight = 1;
      for (int k = 36; ; k += 36) {
        int digit = Character.digit(deltas.next(), 36);
        require(digit >= 0 && weight < 1L << 32);
        digit = (digit + 26) % 36;
        delta += digit * weight;
        int threshold = Math.max(1, Math.min(26, k - bias));
        if (digit < threshold) {
          break;
        }
        weight *= 36 - threshold;
      }
      int count = characters.size() + 1;
      codePoint += (place + delta) / count;
      place = (place + delta) % count;
      require(codePoint <= Character.MAX_CODE_POINT);
      characters.add((int) place++, Character.toString((int) codePoint));
      delta /= damping;
      delta += delta / count;
      for (bias = 0; delta > 455; bias += 36) {
        delta /= 35;
      }
      bias += (int) (36 * delta / (delta + 38));
    }
    return String.join("", characters);
  }
}
