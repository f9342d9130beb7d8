package dev.cairn.wasm.compiler.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.cairn.wasm.Instance;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.text.Wasmin;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs whose comments state their results, as {@code ; name arguments = results}. */
class WasminProgramsTest {
  private static final Pattern STATED = Pattern.compile("(?m)^; (\\w+)((?: -?\\d+)*) = (.*)$");

  private record Call(String function, List<String> arguments, String results) {}

  static List<Path> programs() {
    Path root = Path.of(System.getProperty("cairn.root", ".."));
    Path own = root.resolve("wasm-compiler/src/test/resources/wasmin");
    return List.of(
        own.resolve("collatz.wsmn"),
        own.resolve("narrow.wsmn"),
        own.resolve("release-0.1.wsmn"),
        root.resolve("examples/wasmin/luhn.wsmn"),
        root.resolve("examples/wasmin/calculator.wsmn"));
  }

  private static List<Call> calls(Path program) throws IOException {
    List<Call> calls =
        STATED
            .matcher(Files.readString(program))
            .results()
            .map(
                line ->
                    new Call(
                        line.group(1),
                        line.group(2).strip().replace(' ', '\n').lines().toList(),
                        line.group(3)))
            .toList();
    assertThat(calls).isNotEmpty();
    return calls;
  }

  private static Object[] arguments(WasmFunction function, Call call) {
    List<Object> values = new ArrayList<>();
    for (ValueType type : function.type().parameters()) {
      String text = call.arguments().get(values.size());
      values.add(
          type.equals(ValueType.I64)
              ? (Object) Long.valueOf(text)
              : (Object) Integer.valueOf(text));
    }
    return values.toArray();
  }

  @ParameterizedTest
  @MethodSource("programs")
  void givesItsStatedResults(Path program) throws IOException {
    Instance instance = Wasmin.load(program).instantiate();
    for (Call call : calls(program)) {
      WasmFunction function = instance.function(call.function());
      List<Object> results = function.call(arguments(function, call));
      assertThat(results.stream().map(String::valueOf).collect(Collectors.joining(" ")))
          .as("%s", call)
          .isEqualTo(call.results());
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void givesThemOnNodeToo(Path program, @TempDir Path directory) throws Exception {
    Path module = Files.write(directory.resolve("program.wasm"), Wasmin.assemble(program));
    Instance instance = Wasmin.load(program).instantiate();
    StringBuilder script =
        new StringBuilder(
            "const e = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(process.argv[1]))).exports;");
    for (Call call : calls(program)) {
      script.append("console.log([e.").append(call.function()).append('(');
      for (Object argument : arguments(instance.function(call.function()), call)) {
        script.append(argument).append(argument instanceof Long ? "n," : ",");
      }
      script.append(")].flat().join(' '));");
    }
    assertThat(node(script.toString(), module).lines())
        .containsExactlyElementsOf(calls(program).stream().map(Call::results).toList());
  }

  private static String node(String script, Path module) throws Exception {
    Process node;
    try {
      node =
          new ProcessBuilder("node", "-e", script, module.toString())
              .redirectErrorStream(true)
              .start();
    } catch (IOException absent) {
      return abort("node is not installed");
    }
    String output = new String(node.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(node.waitFor()).as(output).isZero();
    return output;
  }
}
