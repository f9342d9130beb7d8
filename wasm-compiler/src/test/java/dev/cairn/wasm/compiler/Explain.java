package dev.cairn.wasm.compiler;

import dev.cairn.core.Limits;
import dev.cairn.jvm.Budget;
import dev.cairn.wasm.compiler.emit.FunctionClass;
import dev.cairn.wasm.compiler.emit.FunctionMethods;
import dev.cairn.wasm.compiler.ir.Printer;
import dev.cairn.wasm.compiler.translate.Linkage;
import dev.cairn.wasm.compiler.translate.ModuleScope;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Validator;
import dev.cairn.wasm.runtime.CodeOptions;
import dev.cairn.wasm.runtime.Layout;
import dev.cairn.wasm.runtime.ModuleCode;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.util.TraceClassVisitor;

/** Prints a function at each stage of the compiler, for {@code tools/explain} and the listings. */
public final class Explain implements Linkage {
  private Explain() {}

  /** Takes a module, a function's name or index, and any stages and limits. */
  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0]);
    byte[] binary =
        arguments[0].endsWith(".wat")
            ? Wat.assemble(Files.readString(file))
            : Files.readAllBytes(file);
    List<String> words = List.of(arguments).subList(2, arguments.length);
    Limits limits =
        words.contains("--deadline") ? Limits.DEFAULT.withInterruption() : Limits.DEFAULT;
    limits = words.contains("--fuel") ? limits.withFuel(0) : limits;
    Map<String, String> stages = stages(binary, arguments[1], limits, words.contains("--vectors"));
    List<String> chosen = words.stream().filter(word -> !word.startsWith("--")).toList();
    if (!stages.keySet().containsAll(chosen)) {
      throw new IllegalArgumentException("the stages are " + stages.keySet());
    }
    if (!chosen.isEmpty()) {
      stages.keySet().retainAll(chosen);
    }
    System.out.print(changes(stages));
  }

  /** The stages under their names, less those that changed nothing. */
  static String changes(Map<String, String> stages) {
    StringBuilder text = new StringBuilder();
    String last = "";
    for (Map.Entry<String, String> stage : stages.entrySet()) {
      if (!stage.getValue().equals(last)) {
        text.append("== ").append(stage.getKey()).append('\n').append(stage.getValue());
      }
      last = stage.getValue();
    }
    return text.toString();
  }

  static Map<String, String> stages(byte[] binary, String function, Limits limits, boolean whole) {
    DecodedModule module = DecodedModule.decode(binary);
    Layout layout = new Layout(module);
    CodeOptions options = ModuleCode.optionsFor(limits, false);
    ModuleScope scope =
        new ModuleScope(
            layout, Validator.validate(module), options, "", Budget.configured(), new Explain());
    int index =
        IntStream.range(module.importedFunctionCount(), module.functionCount())
            .filter(i -> function.equals("" + i) || function.equals(layout.symbols().rawName(i)))
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("the module defines no function " + function));
    Map<String, String> stages = new LinkedHashMap<>();
    FunctionMethods methods =
        new FunctionMethods(scope, index)
            .observedBy(
                (pass, body) ->
                    stages.put(
                        pass == null ? "translate" : pass.name().toLowerCase(Locale.ROOT),
                        Printer.print(body)));
    if (whole) {
      methods.onWholeVectors();
    }
    StringWriter code = new StringWriter();
    for (byte[] file :
        new FunctionClass(scope, scope.classOf(index)).add(methods, false).build().values()) {
      new ClassReader(file)
          .accept(
              new TraceClassVisitor(new PrintWriter(code)),
              ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    }
    stages.put(
        "jvm",
        code.toString()
            .replaceAll("(?m)^ *(//.*|MAX.*)?\\n", "")
            .replaceAll("[a-z]+(/[a-z]+)*/(?=[A-Z])", ""));
    return stages;
  }

  @Override
  public String classOf(int function) {
    return "F" + function;
  }

  @Override
  public boolean callsDirectly(int function) {
    return true;
  }

  @Override
  public boolean canInterpret(int function) {
    return false;
  }
}
