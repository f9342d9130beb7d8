package dev.cairn.cli;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.study.Anatomy;
import dev.cairn.core.text.Printable;
import dev.cairn.ngs.NgsExitException;
import dev.cairn.ngs.NgsHost;
import dev.cairn.ngs.NgsInstance;
import dev.cairn.ngs.NgsProgram;
import dev.cairn.ngs.NgsValue;
import dev.cairn.ngs.format.Decoder;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.source.JsCompiler;
import dev.cairn.ngs.text.Assembler;
import dev.cairn.ngs.text.Disassembler;
import dev.cairn.ngs.text.JscAnatomy;
import dev.cairn.ngs.text.Summary;
import dev.cairn.ngs.verify.Verifier;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** NGS JavaScript source, byte-code and its text form. */
final class NgsFormat implements Format {
  @Override
  public String name() {
    return "NGS JavaScript";
  }

  @Override
  public List<String> extensions() {
    return List.of("js", "jsc", "jsasm");
  }

  @Override
  public boolean recognises(Input input) {
    return (input.startsWith(0xc0) || input.startsWith('#')) && Decoder.recognizes(input.bytes());
  }

  @Override
  public Set<Option> options() {
    return Set.of(Option.INVOKE, Option.DIR, Option.DIR_RO, Option.ENV, Option.NO_LINES);
  }

  @Override
  public int run(Input input, Invocation invocation) {
    NgsProgram program = load(input, invocation);
    String function = invocation.value(Option.INVOKE);
    NgsHost host = host(invocation, function == null ? invocation.guestArguments() : List.of());
    try (NgsInstance instance = program.instantiate(host, invocation.limits())) {
      if (function != null) {
        invoke(instance, function, input, invocation);
      }
      return 0;
    } catch (NgsExitException exit) {
      return exit.status();
    }
  }

  private NgsHost host(Invocation invocation, List<String> arguments) {
    NgsHost.Builder host =
        NgsHost.builder()
            .stdin(invocation.in())
            .stdout(invocation.out())
            .stderr(invocation.err())
            .arguments(arguments);
    for (Map.Entry<String, String> variable : invocation.pairs(Option.ENV).entrySet()) {
      host.environment(variable.getKey(), variable.getValue());
    }
    for (Invocation.Grant grant : invocation.grants()) {
      if (grant.readOnly()) {
        host.readOnlyDirectory(grant.host(), grant.guest());
      } else {
        host.directory(grant.host(), grant.guest());
      }
    }
    for (Input library : invocation.libraries(this)) {
      host.library(load(library, invocation));
    }
    return host.build();
  }

  private static void invoke(
      NgsInstance instance, String function, Input input, Invocation invocation) {
    if (!Set.of("function", "#builtin").contains(instance.global(function).type())) {
      throw new UsageException(input.name() + " has no function " + function);
    }
    Object[] values = invocation.guestArguments().stream().map(NgsFormat::value).toArray();
    NgsValue result = instance.call(function, values);
    if (!result.type().equals("undefined")) {
      invocation.println(Printable.lines(result.asString()));
    }
  }

  /** A number, a boolean or null as in JavaScript. The rest is a string, which quotes can force. */
  private static @Nullable Object value(String word) {
    if (word.matches("-?\\d{1,18}")) {
      return Long.valueOf(word);
    } else if (word.matches("-?\\d+(\\.\\d*)?([eE][-+]?\\d+)?")) {
      return Double.valueOf(word);
    } else if (word.length() > 1 && word.startsWith("\"") && word.endsWith("\"")) {
      return word.substring(1, word.length() - 1);
    }
    return switch (word) {
      case "true", "false" -> Boolean.valueOf(word);
      case "null" -> null;
      default -> word;
    };
  }

  private NgsProgram load(Input input, Invocation invocation) {
    return NgsProgram.load(input.name(), bytecode(input, invocation));
  }

  @Override
  public byte[] bytecode(Input input, Invocation invocation) {
    if (isSource(input)) {
      return compile(input, invocation).bytes();
    }
    return recognises(input) || !input.extension().equals("jsasm")
        ? input.bytes()
        : Assembler.assemble(input.name(), input.bytes());
  }

  private boolean isSource(Input input) {
    return input.extension().equals("js") && !recognises(input);
  }

  private static JsCompiler.Result compile(Input input, Invocation invocation) {
    String debugName = invocation.has(Option.NO_LINES) ? "" : JsCompiler.debugName(input.name());
    return JsCompiler.file(input.name(), input.bytes(), debugName);
  }

  private static byte[] compileAndWarn(Input input, Invocation invocation) {
    JsCompiler.Result result = compile(input, invocation);
    for (Diagnostic warning : result.warnings()) {
      invocation.printError(warning.toString());
    }
    return result.bytes();
  }

  private JscFile verified(Input input, Invocation invocation) {
    return Verifier.verify(Decoder.decode(bytecode(input, invocation)));
  }

  @Override
  public void check(Input input, Invocation invocation) {
    if (isSource(input)) {
      compileAndWarn(input, invocation);
    } else {
      verified(input, invocation);
    }
  }

  @Override
  public void disassemble(Input input, Invocation invocation, Writer out) throws IOException {
    Disassembler.disassemble(verified(input, invocation), out);
  }

  @Override
  public Anatomy anatomy(Input input, Invocation invocation) {
    return new JscAnatomy(verified(input, invocation));
  }

  @Override
  public byte[] assemble(Input input, Invocation invocation) {
    if (recognises(input)) {
      throw input.refused(InputException.Kind.MALFORMED, "expected assembly text, found byte-code");
    }
    return isSource(input)
        ? compileAndWarn(input, invocation)
        : Assembler.assemble(input.name(), input.bytes());
  }

  @Override
  public Map<String, Object> inspect(Input input, Invocation invocation) {
    return Summary.of(verified(input, invocation));
  }
}
