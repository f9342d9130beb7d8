package dev.cairn.wasm.text.wasmin;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.Suggestions;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Token;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The first pass: finds the directives of a program and of the files that it includes. */
final class Outline {
  private static final int MOST_FILES = 10_000;

  static final List<String> KEYWORDS =
      List.of(
          ".func",
          ".import",
          ".memory",
          ".table",
          ".global",
          ".const",
          ".tag",
          ".export",
          ".data",
          ".elem",
          ".start",
          ".include",
          ".type",
          ".rec",
          ".custom",
          ".module");

  /** A directive outside functions and groups. */
  static final class Directive {
    final String keyword;
    final int position;

    /** The end of the directive's own last line. A function's body starts there. */
    int end;

    /** Where the types of a {@code .rec} are, or the one type of a {@code .type}. */
    List<Integer> types = List.of();

    Directive(String keyword, int position) {
      this.keyword = keyword;
      this.position = position;
    }
  }

  private record Suspended(String identity, int resume) {}

  final List<Directive> directives = new ArrayList<>();

  private final Lexer in;
  private final Includes includes;
  private final Faults faults;
  private final Census census;
  private final Set<String> included = new HashSet<>();
  private final Set<String> beingRead = new HashSet<>();
  private final Deque<Suspended> suspended = new ArrayDeque<>();

  /** The function or group that waits for its {@code .end}. */
  private @Nullable Directive open;

  private boolean importsMemory;
  private boolean definesMemory;
  private boolean pointersAre64;

  Outline(Lexer in, Includes includes, Faults faults) {
    this.in = in;
    this.includes = includes;
    this.faults = faults;
    this.census = new Census(in);
  }

  /** Whether memory 0 has 64-bit addresses. */
  boolean pointersAre64() {
    return pointersAre64;
  }

  void scan() {
    enter(includes.identity(in.sources().fileName(0)), 0, 0);
    while (!suspended.isEmpty()) {
      faults.nextStatement();
      if (in.at(Token.END)) {
        closeUnended();
        Suspended file = suspended.pop();
        beingRead.remove(file.identity());
        if (!suspended.isEmpty()) {
          in.seek(file.resume());
        }
      } else {
        statement();
      }
    }
  }

  private void enter(String identity, int start, int resume) {
    included.add(identity);
    beingRead.add(identity);
    suspended.push(new Suspended(identity, resume));
    faults.seek(start);
  }

  private void closeUnended() {
    if (open != null) {
      faults.add(open.position, "this " + open.keyword + " has no .end");
      open = null;
    }
  }

  private void statement() {
    int position = in.position();
    boolean inFunction = open != null && open.keyword.equals(".func");
    if (inFunction && !endsFunction(in)) {
      census.statement();
      in.seekLineEnd(position);
    } else if (open != null && in.at(".end")) {
      open = null;
      faults.statement(position, in::next);
    } else if (open != null && !inFunction && in.at(".type")) {
      census.directive(".type");
      open.types.add(position);
      faults.statement(position, this::skipStatement);
    } else if (!in.at(Token.WORD) || !KEYWORDS.contains(in.text())) {
      String hint = Jasmin.directiveHint(in.text());
      if (hint.isEmpty() && in.atPrefix(".")) {
        hint = Suggestions.didYouMean(in.text(), KEYWORDS);
      }
      faults.add(in.expected("a directive such as .func", hint));
      boolean hasBody = in.at(".method") || hint.endsWith(".func?");
      open = hasBody ? new Directive(".func", position) : open;
      faults.statement(position, this::skipStatement);
    } else {
      closeUnended();
      directive(new Directive(KEYWORDS.get(KEYWORDS.indexOf(in.text())), position));
    }
  }

  /** A function stops at {@code .end}, and also at another directive if that was left out. */
  static boolean endsFunction(Lexer in) {
    return in.at(Token.END)
        || (in.atPrefix(".") && (in.at(".end") || KEYWORDS.contains(in.text())));
  }

  private void directive(Directive directive) {
    if (directive.keyword.equals(".include")) {
      include(directive.position);
      return;
    }
    directives.add(directive);
    census.directive(directive.keyword);
    faults.statement(directive.position, this::skipStatement);
    directive.end = in.position();
    if (directive.keyword.equals(".type")) {
      directive.types = List.of(directive.position);
    } else if (directive.keyword.equals(".rec")) {
      directive.types = new ArrayList<>();
      open = directive;
    } else if (directive.keyword.equals(".func")) {
      open = directive;
    }
  }

  static boolean atLabel(Lexer in) {
    return (in.at(Token.WORD) || in.at(Token.ID)) && in.atSuffix(':');
  }

  private void skipStatement() {
    boolean imported = in.at(".import");
    boolean exportable = !imported && ItemParser.kindOf(in.text(), ".") != null;
    boolean isFirstMemory = false;
    int tokens = 0;
    for (boolean afterComma = false;
        !in.at(Token.END) && (afterComma || !in.at(Token.NEWLINE));
        in.next()) {
      if (afterComma && endsFunction(in)) {
        in.seekLineEnd(in.position() - 1);
        return;
      }
      tokens++;
      if (exportable && tokens == 2 && in.at("export")) {
        census.export();
      } else if (imported && tokens == 4) {
        census.imported(in.text());
      }
      afterComma = in.at(Token.COMMA) || (afterComma && in.at(Token.NEWLINE));
      if (in.at(".memory") && !importsMemory && (imported || !definesMemory)) {
        isFirstMemory = true;
        importsMemory = imported;
        definesMemory = true;
        pointersAre64 = false;
      }
      pointersAre64 |= isFirstMemory && in.at("i64");
    }
  }

  private void include(int position) {
    String path;
    int pathPosition = position;
    try {
      in.next();
      pathPosition = in.position();
      path = in.name();
      faults.endOfLine();
    } catch (InputException fault) {
      faults.add(fault);
      in.seekLineEnd(pathPosition);
      return;
    }
    try {
      read(includes.locate(in.sources().fileName(position), path), pathPosition);
    } catch (IOException e) {
      String reason =
          e instanceof NoSuchFileException
              ? "no such file"
              : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      faults.add(pathPosition, "cannot include " + Lexer.shortened(path) + ": " + reason);
    } catch (InputException unreadable) {
      faults.add(unreadable);
    }
  }

  private void read(String name, int position) throws IOException {
    String identity = includes.identity(name);
    if (beingRead.contains(identity)) {
      faults.add(position, "this closes a cycle: " + name + " is being included already");
    } else if (!included.contains(identity)) {
      if (included.size() == MOST_FILES) {
        throw in.error(
            InputException.Kind.TOO_LARGE,
            position,
            "the program is past the limit of " + MOST_FILES + " files");
      }
      enter(identity, in.sources().add(includes.read(name)), in.position());
    }
  }
}
