package dev.cairn.emscripten.glue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.InputFiles;
import dev.cairn.emscripten.files.SharedFiles.Packed;
import dev.cairn.wasm.Export;
import dev.cairn.wasm.Import;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** The {@code .js} file of a build. Immutable. */
public final class Glue {
  /** The longest name that a minifier gives. Three characters name 200,000 things. */
  public static final int MINIFIED_LENGTH = 3;

  private static final int MOST_BYTES = 256 << 20;

  private static final int LONGEST_CALL = 40;
  private static final int LONGEST_INDEX = 16;

  /** The start of every module, in base64. */
  private static final String MAGIC = "AGFzbQE";

  /** The characters of the longest escape of a module's first byte. */
  private static final int LONGEST_ZERO = 6;

  private final String name;
  private final Tokens tokens;

  /** Whether a minifier has renamed the glue's own variables too. */
  private final boolean mangled;

  public Glue(String name, String text) {
    this.name = name;
    tokens = new Tokens(text);
    mangled = !text.contains("wasmImports") && !text.contains("asmLibraryArg");
  }

  public static Glue read(Path file) throws IOException {
    return new Glue(file.toString(), new String(InputFiles.read(file, MOST_BYTES), UTF_8));
  }

  /**
   * What the glue tells about minified names.
   *
   * @param imports the real names of imports, by their minified ones
   * @param constants the results of the other imports that do nothing but return one
   * @param unexplained the first words of the JavaScript of the rest
   * @param exports the minified names of exported functions and globals, by their real ones
   */
  public record Names(
      Map<String, String> imports,
      Map<String, Long> constants,
      Map<String, String> unexplained,
      Map<String, String> exports) {
    public static final Names NONE = new Names(Map.of(), Map.of(), Map.of(), Map.of());
  }

  /**
   * Finds the real names.
   *
   * @throws InputException if the glue does not provide these imports
   */
  public Names names(List<Import> minified, List<Export> exports) {
    ImportNames imports = new ImportNames(tokens, mangled);
    if (!minified.isEmpty() && !imports.find(minified)) {
      throw refusal(
          InputException.Kind.UNLINKABLE,
          "this file was not built with the module: no object in it has the module's imports");
    }
    return new Names(
        imports.names,
        imports.constants,
        imports.unexplained,
        new ExportNames(tokens, mangled).find(exports, imports.code));
  }

  /** The {@linkplain Snippets#spelling code} of each {@code EM_ASM}, by its address. */
  public Map<Long, String> snippets() {
    return Snippets.table(tokens);
  }

  /** The first value of a main module's stack pointer, or -1. */
  public long stackTop() {
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.startsWith(i, "___stack_pointer", "=", "new", "WebAssembly", ".", "Global", "(")) {
        return tokens.number(tokens.after(i + 6) - 2);
      }
    }
    return -1;
  }

  /** The address that the glue has for a variable that an old build does not export, or -1. */
  public long addressOf(String symbol) {
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.startsWith(i, "\"_" + symbol, "]", "=") && tokens.number(i + 3) > 0) {
        return tokens.number(i + 3);
      }
    }
    return -1;
  }

  /** The size of a thread's stack where its attributes do not say, or -1. */
  public long threadStackBytes() {
    long bytes = -1;
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.startsWith(i, "__emscripten_thread_init", "(")) {
        for (int at = i; at < Math.min(tokens.after(i + 1), i + LONGEST_CALL); at++) {
          bytes = tokens.number(at) > 1 ? tokens.number(at) : bytes;
        }
      }
    }
    return bytes;
  }

  /** The files that {@code --preload-file} put in {@code data}, by the glue's list of them. */
  public List<Packed> packedFiles(byte[] data) {
    List<Packed> files = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.key(i).equals("cachedOffset") && tokens.number(i + 2) >= 0) {
        throw refusal(
            InputException.Kind.UNSUPPORTED, "the data file is compressed: build without -sLZ4");
      } else if (tokens.key(i).equals("filename")
          && tokens.isString(i + 2)
          && tokens.key(i + 4).equals("start")) {
        long start = tokens.number(i + 6);
        long end = tokens.number(i + 10);
        if (start < 0 || end < start || end > data.length) {
          throw refusal(
              InputException.Kind.MALFORMED, "the data file does not hold " + tokens.key(i + 2));
        }
        files.add(new Packed(tokens.unescaped(i + 2), data, (int) start, (int) (end - start)));
      }
    }
    return files;
  }

  /** The offset in {@code struct stat} at which the glue stores the mode, or -1. */
  public long offsetOfMode() {
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.startsWith(i, "]", "=") && tokens.startsWith(i + 3, ".", "mode")) {
        // HEAP32[(buf + 12) >> 2] = stat.mode, with any parentheses and further shifts.
        for (int at = i; at > i - LONGEST_INDEX && !tokens.is(at, "["); at--) {
          if (tokens.is(at, "+") && tokens.number(at + 1) > 0) {
            return tokens.number(at + 1);
          }
        }
      }
    }
    return -1;
  }

  /** The module that {@code -sSINGLE_FILE} put in the glue. */
  public byte[] embeddedModule() {
    for (int i = 0; i < tokens.size(); i++) {
      String text = tokens.get(i);
      int start = text.startsWith("\"data:") ? text.indexOf(',') + 1 : 1;
      if (tokens.isString(i) && text.startsWith(MAGIC, start)) {
        try {
          return Base64.getDecoder().decode(text.substring(start));
        } catch (IllegalArgumentException e) {
          throw refusal(InputException.Kind.MALFORMED, "the embedded module is not valid base64");
        }
      } else if (tokens.isString(i) && text.lastIndexOf("asm", LONGEST_ZERO + 1) > 0) {
        // New builds have a character for each byte.
        String characters = tokens.unescaped(i);
        if (characters.startsWith("\0asm\1")) {
          return characters.getBytes(ISO_8859_1);
        }
      }
    }
    throw refusal(InputException.Kind.MALFORMED, "this file embeds no module");
  }

  private InputException refusal(InputException.Kind kind, String message) {
    return new InputException(kind, Diagnostic.of(message).inFile(name));
  }

  /** The C name of a variable of the glue. */
  static String symbol(String variable) {
    return variable.startsWith("_") ? variable.substring(1) : variable;
  }
}
