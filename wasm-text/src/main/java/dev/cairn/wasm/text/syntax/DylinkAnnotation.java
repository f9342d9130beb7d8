package dev.cairn.wasm.text.syntax;

import java.util.List;

/** Reads {@code (@dylink.0 ...)} (the tool conventions, "Text format of dylink.0"). */
public final class DylinkAnnotation {
  public static final String NAME = "dylink.0";

  /** The subsections, whose ids count from 1. */
  public static final List<String> FIELDS =
      List.of("mem-info", "needed", "export-info", "import-info", "runtime-path");

  /** The flags of a symbol, from its lowest bit up. One bit has no name. */
  public static final List<String> FLAGS =
      List.of(
          "binding-weak",
          "binding-local",
          "visibility-hidden",
          "",
          "undefined",
          "exported",
          "explicit-name",
          "no-strip",
          "tls",
          "absolute");

  private DylinkAnnotation() {}

  /** Reads the fields, up to the annotation's closing parenthesis. */
  public static void read(Lexer in, Fragment out) {
    while (!in.at(Token.CLOSE)) {
      String field = in.keywordAhead();
      if (!FIELDS.contains(field)) {
        throw in.expected("(" + String.join(", (", FIELDS));
      }
      Fragment content = new Fragment();
      if (field.equals("mem-info")) {
        in.open(field);
        readSize(in, "memory", content);
        readSize(in, "table", content);
        in.close();
      } else {
        Fragment items = new Fragment();
        content.u32(field.endsWith("-info") ? readSymbols(in, field, items) : readNames(in, items));
        content.append(items);
      }
      out.u8(FIELDS.indexOf(field) + 1);
      out.appendSized(content);
    }
  }

  private static void readSize(Lexer in, String keyword, Fragment out) {
    boolean given = in.acceptOpen(keyword);
    out.u32(given ? in.u32() : 0);
    out.u32(given ? in.u32() : 0);
    if (given) {
      in.close();
    }
  }

  private static int readNames(Lexer in, Fragment out) {
    in.open(in.keywordAhead());
    int count = 0;
    for (; !in.at(Token.CLOSE); count++) {
      out.name(in.name());
    }
    in.close();
    return count;
  }

  /** Neighbours of one kind make one subsection. */
  private static int readSymbols(Lexer in, String field, Fragment out) {
    int count = 0;
    for (; in.acceptOpen(field); count++) {
      out.name(in.name());
      if (field.equals("import-info")) {
        out.name(in.name());
      }
      int flags = 0;
      while (!in.accept(Token.CLOSE)) {
        flags |= readFlag(in);
      }
      out.u32(flags);
    }
    return count;
  }

  private static int readFlag(Lexer in) {
    for (int bit = 0; bit < FLAGS.size(); bit++) {
      if (!FLAGS.get(bit).isEmpty() && in.accept(FLAGS.get(bit))) {
        return 1 << bit;
      }
    }
    if (!in.atDigit()) {
      throw in.expected("a symbol's flag, such as binding-weak or tls");
    }
    return in.u32();
  }
}
