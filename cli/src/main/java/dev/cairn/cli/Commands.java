package dev.cairn.cli;

import dev.cairn.core.InputException;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries out one command line. */
final class Commands {
  private final Streams streams;
  private final Arguments arguments;

  /** The file that is being worked on, for messages. */
  private String file = "";

  private Commands(Streams streams, Arguments arguments) {
    this.streams = streams;
    this.arguments = arguments;
  }

  /** Returns the exit status. Every failure is reported, none is thrown. */
  static int execute(List<String> words, Streams streams) {
    Commands commands = null;
    try {
      Arguments arguments = QuickParser.parse(words);
      if (arguments == null) {
        arguments = FullParser.parse(words, streams);
      }
      int status = ExitStatus.OK;
      if (arguments != null) {
        commands = new Commands(streams, arguments);
        status = commands.dispatch();
      }
      streams.out.flush();
      return status;
    } catch (Throwable failure) {
      return commands == null
          ? ErrorReport.of(failure, "", false).print(streams)
          : commands.report(failure);
    } finally {
      streams.progress.end();
    }
  }

  private int report(Throwable failure) {
    ErrorReport report =
        ErrorReport.of(
            failure,
            file,
            arguments.command() == Command.RUN || arguments.command() == Command.SERVE);
    boolean debug = arguments.options().containsKey(Option.DEBUG);
    return (debug ? report.withJavaStack(failure) : report).print(streams);
  }

  private int dispatch() throws IOException {
    Invocation invocation = new Invocation(arguments, streams, null);
    String first = arguments.files().get(0);
    return switch (arguments.command()) {
      case RUN -> run(first);
      case SERVE -> serve(first, invocation);
      case BINDGEN -> bindgen(first, invocation);
      case CHECK -> check(invocation);
      case DIS -> disassemble(open("disassembling", first), invocation);
      case ASM -> assemble(open("assembling", first), invocation);
      case INSPECT -> inspect(open("inspecting", first), invocation);
      case AOT -> compile(open("compiling", first), invocation);
      case WAST -> WastCommand.run(arguments.files(), invocation);
    };
  }

  private int run(String operand) throws IOException {
    int hash = fragmentStart(operand);
    Input input = open("running", hash < 0 ? operand : operand.substring(0, hash));
    Format format = format(input);
    String fragment = hash < 0 ? null : operand.substring(hash + 1);
    if (fragment != null && !(format instanceof WmlScriptFormat || format instanceof DeckFormat)) {
      throw new UsageException(
          "only WMLScript takes FILE#call, and WML FILE#card; use --invoke NAME -- VALUES");
    }
    Invocation invocation = new Invocation(arguments, streams, fragment);
    if (invocation.has(Option.TIMEOUT)) {
      streams.giveUpWritesAfter(invocation.limits().timeout().orElseThrow());
    }
    Profile profile = profile(input, invocation);
    try (profile) {
      return format.run(input, invocation);
    }
  }

  private @Nullable Profile profile(Input input, Invocation invocation) throws IOException {
    String profiled = invocation.value(Option.PROFILE);
    if (profiled == null) {
      return null;
    }
    refuseInput(profiled);
    return new Profile(profiled, input, streams.out);
  }

  private int serve(String name, Invocation invocation) throws IOException {
    Input input = open("loading", name);
    Format format = Formats.of(input);
    if (!(format instanceof ComponentFormat)) {
      throw new UsageException("serve takes a component, and " + file + " is " + format.name());
    }
    Profile profile = profile(input, invocation);
    try (profile) {
      return new ComponentRun(input, invocation).serve();
    }
  }

  private int bindgen(String name, Invocation invocation) throws IOException {
    file = name;
    return BindgenCommand.run(name, invocation);
  }

  /** A path may hold a {@code #} of its own, and so may the call's arguments. */
  private static int fragmentStart(String operand) {
    int hash = operand.indexOf('#');
    if (hash < 0 || new File(operand).exists()) {
      return -1;
    }
    while (hash >= 0 && !new File(operand.substring(0, hash)).isFile()) {
      hash = operand.indexOf('#', hash + 1);
    }
    return hash;
  }

  /** Checks every file, and exits with the highest status that any of them gives. */
  private int check(Invocation invocation) throws IOException {
    int status = ExitStatus.OK;
    for (String name : arguments.files()) {
      try {
        Input input = open("checking", name);
        format(input).check(input, invocation);
      } catch (InputException | UsageException failure) {
        status = Math.max(status, report(failure));
      }
    }
    return status;
  }

  private int disassemble(Input input, Invocation invocation) throws IOException {
    Format format = format(input);
    String only = invocation.value(Option.ONLY);
    if (only == null && Study.wantsDot(invocation)) {
      throw new UsageException("--syntax dot draws one function: name it with --only");
    }
    emit(
        invocation.value(Option.OUTPUT),
        out -> {
          Writer text = writer(out);
          if (only == null) {
            format.disassemble(input, invocation, text);
          } else {
            new Study(format, input, invocation).disassemble(only, text);
          }
          text.flush();
        });
    InputException fault = invocation.faultAfterOutput();
    return fault == null ? ExitStatus.OK : report(fault);
  }

  private int assemble(Input input, Invocation invocation) throws IOException {
    byte[] bytecode = format(input).assemble(input, invocation);
    return emit(invocation.value(Option.OUTPUT), out -> out.write(bytecode));
  }

  private int inspect(Input input, Invocation invocation) throws IOException {
    Format format = format(input);
    return emit(
        invocation.value(Option.OUTPUT),
        out -> {
          Writer text = writer(out);
          if (Study.isAskedToInspect(invocation)) {
            new Study(format, input, invocation).inspect(text);
          } else {
            describe(format, input, invocation, text);
          }
          text.flush();
        });
  }

  private static void describe(Format format, Input input, Invocation invocation, Writer text)
      throws IOException {
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("file", input.name());
    description.put("format", format.name());
    description.put("size", input.bytes().length);
    description.putAll(format.inspect(input, invocation));
    if (invocation.has(Option.JSON)) {
      Json.write(description, text);
    } else {
      Outline.write(description, text);
    }
  }

  private int compile(Input input, Invocation invocation) throws IOException {
    Format format = format(input);
    if (format instanceof ComponentFormat) {
      return emit(
          invocation.value(Option.OUTPUT), out -> ComponentAot.write(input, invocation, out));
    }
    if (!(format instanceof WasmFormat)) {
      throw new UsageException("aot takes WebAssembly, and " + file + " is " + format.name());
    }
    return emit(invocation.value(Option.OUTPUT), out -> AotCommand.write(input, invocation, out));
  }

  private int emit(@Nullable String output, OutputFile.Content content) throws IOException {
    if (output == null || output.equals("-")) {
      content.writeTo(streams.out);
    } else {
      refuseInput(output);
      OutputFile.write(output, content);
    }
    return ExitStatus.OK;
  }

  private void refuseInput(String output) throws IOException {
    if (new File(output).getCanonicalFile().equals(new File(file).getCanonicalFile())) {
      throw new UsageException(output + " is the input; choose another name for the output");
    }
  }

  private static Writer writer(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
  }

  private Input open(String activity, String name) {
    file = name;
    streams.progress.begin(activity + " " + name);
    return Input.read(name);
  }

  private Format format(Input input) {
    Format format = Formats.of(input);
    for (Option option : arguments.options().keySet()) {
      boolean isDot =
          option == Option.SYNTAX && List.of(Study.DOT).equals(arguments.options().get(option));
      if (option.perFormat() && !isDot && !format.options().contains(option)) {
        throw new UsageException(option.longName + " does not apply to " + format.name());
      }
    }
    return format;
  }
}
