package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Export;
import dev.cairn.wasm.format.ExternalKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the guest's frames out of a JVM stack trace, by the naming rules of {@link CompiledCode}.
 */
final class GuestStack {
  private static final int MAX_FRAMES = 100;
  private static final int UNKNOWN_OFFSET = 65535;

  private GuestStack() {}

  static List<String> of(StackTraceElement[] trace, Context entered) {
    Map<String, DecodedModule> modules = new HashMap<>();
    for (Context context : Links.around(entered)) {
      modules.put(context.variant.classPrefix(), context.layout.module);
    }
    List<String> frames = new ArrayList<>();
    String open = "";
    for (int i = 0; i < trace.length && frames.size() < MAX_FRAMES; i++) {
      String className = trace[i].getClassName();
      int nameStart = className.lastIndexOf('.') + 1;
      DecodedModule module = modules.get(className.substring(0, nameStart));
      int pieceStart = className.indexOf('$', nameStart);
      String owner = pieceStart < 0 ? className : className.substring(0, pieceStart);
      int function = module == null ? -1 : functionIndex(owner, nameStart);
      String method = trace[i].getMethodName();
      // A method that overrides one of Callable only passes the arguments on.
      if (module == null
          || function < 0
          || function >= module.functionCount()
          || method.startsWith("call")) {
        continue;
      }
      if (!owner.equals(open)) {
        frames.add(describe(module, function, trace[i].getLineNumber()));
      }
      open = pieceStart < 0 && method.equals("run") ? "" : owner;
    }
    return frames;
  }

  private static int functionIndex(String className, int nameStart) {
    boolean isFunction = className.startsWith("F", nameStart) && className.length() > nameStart + 1;
    for (int i = nameStart + 1; isFunction && i < className.length(); i++) {
      isFunction = Character.isDigit(className.charAt(i));
    }
    return isFunction ? Integer.parseInt(className, nameStart + 1, className.length(), 10) : -1;
  }

  private static String describe(DecodedModule module, int function, int line) {
    String name = name(module, function);
    String text = name == null ? "function " + function : name;
    if (line < 0 || line >= UNKNOWN_OFFSET || function < module.importedFunctionCount()) {
      return text;
    }
    int offset = module.bodyStart(function) + line;
    String source = module.sourceLines().describe(offset);
    return text + " (" + (source != null ? source : "byte 0x" + Integer.toHexString(offset)) + ")";
  }

  private static @Nullable String name(DecodedModule module, int function) {
    String name = module.names().function(function);
    for (int i = 0; name == null && i < module.exports().size(); i++) {
      Export export = module.exports().get(i);
      if (export.kind() == ExternalKind.FUNCTION && export.index() == function) {
        name = export.name();
      }
    }
    return name;
  }
}
