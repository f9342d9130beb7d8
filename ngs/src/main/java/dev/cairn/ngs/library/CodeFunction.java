package dev.cairn.ngs.library;

import dev.cairn.core.InputException;
import dev.cairn.ngs.compile.CompiledProgram;
import dev.cairn.ngs.format.Decoder;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.io.Errno;
import dev.cairn.ngs.io.Utf8;
import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Calls;
import dev.cairn.ngs.runtime.JsArray;
import dev.cairn.ngs.runtime.JsFunction;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Special;
import dev.cairn.ngs.runtime.Thrown;
import dev.cairn.ngs.runtime.Unit;
import dev.cairn.ngs.source.Faults;
import dev.cairn.ngs.source.JsCompiler;
import java.io.IOException;
import java.util.Arrays;

/** The global functions that run other code. What that code throws comes out as a string. */
final class CodeFunction extends GlobalFunction {
  /** Debug records, the two cheap optimisations and one warning, as the original asks for. */
  private static final int COMPILER_FLAGS = 0x4 | 0x20 | 0x40 | 0x80000;

  /** What a file counts for against the limits: its decoded form and its classes. */
  private static final int BYTES_PER_FILE_BYTE = 32;

  private static final int BYTES_PER_FILE = 64 << 10;
  private static final int BYTES_PER_ARGUMENT = 16;

  /** What source counts for: its tokens and its tree. */
  private static final int BYTES_PER_SOURCE_BYTE = 64;

  /** The original's name for the text of {@code eval}. */
  private static final String EVAL_NAME = "StringStream";

  private final Builtins builtins;

  CodeFunction(Builtins builtins, String name) {
    super(builtins.realm, name);
    this.builtins = builtins;
  }

  @Override
  protected Object apply(Arguments call) {
    // Built-ins alone can call each other in a cycle, so these count as calls too.
    int depth = realm.enter();
    try {
      return switch (name) {
        case "eval" -> eval(call.expect(1));
        case "load" -> load(call);
        case "callMethod" -> callMethod(call.expect(3));
        default -> throw call.error("Cairn does not run native code");
      };
    } finally {
      realm.depth = depth;
    }
  }

  private Object callMethod(Arguments call) {
    String method = call.keptText(1);
    if (!(call.get(2) instanceof JsArray array)) {
      throw call.wrongType();
    }
    // The copies of the arguments live as long as the call, and calls nest.
    realm.allocateScattered((long) array.length() * BYTES_PER_ARGUMENT);
    try {
      return Calls.enterMethod(
          realm, call.get(0), method, Arrays.copyOf(array.items(), array.length()));
    } catch (Thrown thrown) {
      throw thrown.throughBuiltin(realm);
    }
  }

  private Object eval(Arguments call) {
    if (!(call.get(0) instanceof JsString source)) {
      return call.get(0);
    }
    if (realm.global("JSC$compile_string").value instanceof JsFunction compiler) {
      return run(call, "eval", compileWith(compiler, call, source));
    }
    return run(call, "eval", compile(EVAL_NAME, Arrays.copyOf(source.bytes(), source.length())));
  }

  private Object load(Arguments call) {
    if (call.count == 0) {
      throw call.error("no arguments given");
    }
    for (int i = 0; i < call.count; i++) {
      String path = call.text(i);
      byte[] bytes = read(path);
      if (!path.endsWith(".jsc") && !Decoder.recognizes(bytes)) {
        // The source stays in memory while a compiler that is guest code runs.
        realm.allocateScattered(bytes.length);
        bytes =
            realm.global("JSC$compile_file").value instanceof JsFunction compiler
                ? compileWith(compiler, call, call.string(i))
                : compile(path, bytes);
      }
      run(call, path, bytes);
    }
    return true;
  }

  private byte[] read(String path) {
    try {
      return builtins.useFiles().read(path, JscFile.MAX_FILE_BYTES + 1);
    } catch (IOException e) {
      builtins.failed(e);
      String hint = builtins.files().isEmpty() ? " (no directory is granted)" : "";
      String what =
          path.endsWith(".js") ? "jsc: couldn't open input stream" : "couldn't open byte-code file";
      throw Thrown.error(what + " \"" + path + "\": " + Errno.text(builtins.errno) + hint);
    }
  }

  private byte[] compile(String file, byte[] source) {
    realm.allocateScattered(BYTES_PER_FILE + (long) source.length * BYTES_PER_SOURCE_BYTE);
    try {
      return JsCompiler.file(file, source, file).bytes();
    } catch (InputException refused) {
      if (refused.kind() == InputException.Kind.TOO_LARGE) {
        // A short source can ask for this much code, which was made before it was refused.
        realm.work(JscFile.MAX_FILE_BYTES);
      }
      throw Thrown.of(JsString.of(realm, Faults.forGuest(refused.diagnostics().get(0))));
    }
  }

  /** A guest that has loaded a compiler, such as the original's, goes on using it. */
  private byte[] compileWith(JsFunction compiler, Arguments call, JsString source) {
    Object result;
    try {
      result =
          Calls.enter(
              compiler.body(), Special.NULL, source, COMPILER_FLAGS, Special.NULL, Special.NULL);
    } catch (Thrown thrown) {
      throw thrown.throughBuiltin(realm);
    }
    if (!(result instanceof JsString bytes)) {
      throw call.error("the compiler did not return byte-code");
    }
    return Arrays.copyOf(bytes.bytes(), bytes.length());
  }

  private Object run(Arguments call, String file, byte[] bytes) {
    realm.allocateScattered(BYTES_PER_FILE + (long) bytes.length * BYTES_PER_FILE_BYTE);
    CompiledProgram program;
    try {
      program = CompiledProgram.load(bytes);
    } catch (InputException refused) {
      throw call.error(file + ": " + Utf8.toGuest(refused.diagnostics().get(0).toString()));
    }
    try {
      return Unit.run(realm, program);
    } catch (Thrown thrown) {
      throw thrown.throughBuiltin(realm);
    }
  }
}
