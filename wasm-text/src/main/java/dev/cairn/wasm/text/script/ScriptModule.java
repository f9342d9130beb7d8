package dev.cairn.wasm.text.script;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.format.BinaryReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Validator;
import dev.cairn.wasm.text.syntax.Assembly;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Sources;
import dev.cairn.wasm.text.wat.WatParser;
import org.jspecify.annotations.Nullable;

/** A {@code (module ...)} in a script: text, {@code binary} or {@code quote}. */
public final class ScriptModule {
  private final Lexer in;
  private final boolean definition;
  private final @Nullable String id;
  private final int contents;
  private boolean takesFormerNames = true;

  /** Reads the module's heading, and moves past the module. */
  public ScriptModule(Lexer in) {
    this.in = in;
    int opening = in.position();
    in.open("module");
    this.definition = in.accept("definition");
    this.id = in.optionalId();
    this.contents = in.position();
    in.skipToClose(opening);
  }

  /**
   * Quoted text must then be of today's format: scripts assert that the old names are malformed.
   */
  public ScriptModule strictly() {
    takesFormerNames = false;
    return this;
  }

  boolean isDefinition() {
    return definition;
  }

  @Nullable String id() {
    return id;
  }

  /** The module's binary form. Throws {@link InputException} unless it is valid. */
  public byte[] validBytes() {
    return bytes(true);
  }

  /** The module's binary form, which may be invalid. */
  public byte[] bytes() {
    return bytes(false);
  }

  private byte[] bytes(boolean validate) {
    int resume = in.position();
    try {
      in.seek(contents);
      if (in.accept("binary")) {
        byte[] bytes = strings();
        if (validate) {
          Validator.validate(DecodedModule.decode(bytes));
        }
        return bytes;
      }
      Assembly assembly =
          in.accept("quote") ? WatParser.parseFile(quoted()) : WatParser.parseFields(in, id);
      return (validate ? assembly.validated() : assembly).bytes();
    } finally {
      in.seek(resume);
    }
  }

  private byte[] strings() {
    Fragment bytes = new Fragment();
    in.strings(bytes);
    in.close();
    return bytes.toByteArray();
  }

  private Lexer quoted() {
    byte[] bytes = strings();
    String text = BinaryReader.utf8(bytes, 0, bytes.length);
    if (text == null) {
      throw in.error(contents, "the quoted text is not UTF-8");
    }
    Lexer quoted = Lexer.ofWat(new Sources(new SourceText("quoted text", text)));
    quoted.takeFormerNames(takesFormerNames);
    quoted.seek(0);
    return quoted;
  }
}
