package dev.cairn.cli;

import dev.cairn.avm2.Avm2Exception;
import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Instance;
import dev.cairn.avm2.Avm2Object;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.avm2.Avm2Undefined;
import dev.cairn.avm2.lexical.NumberText;
import dev.cairn.core.internal.Printable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code run} for AVM2. It takes the guest's traces to standard output. */
final class Avm2Run implements Consumer<String> {
  /** A root class that cannot be shown is no failure here, where nothing is shown. */
  private static final int ROOT_IS_NO_SPRITE = 2023;

  private final Invocation invocation;

  Avm2Run(Invocation invocation) {
    this.invocation = invocation;
  }

  static Avm2Program load(Input input) {
    return Avm2Program.load(input.name(), Avm2Tools.binary(input));
  }

  int run(Input input, List<Input> libraries) {
    String function = invocation.value(Option.INVOKE);
    if (function == null && !invocation.guestArguments().isEmpty()) {
      throw new UsageException("an AVM2 program takes values after -- only with --invoke");
    }
    Avm2Host.Builder host = Avm2Host.builder().trace(this);
    for (Input library : libraries) {
      host.library(load(library));
    }
    Avm2Instance instance = load(input).instantiate(host.build(), invocation.limits());
    if (function != null) {
      Object[] arguments = invocation.guestArguments().stream().map(Avm2Run::value).toArray();
      print(instance.call(function, arguments));
      return ExitStatus.OK;
    }
    instance.run();
    for (Avm2Exception error : instance.uncaughtErrors()) {
      if (error.errorId() != ROOT_IS_NO_SPRITE) {
        return ExitStatus.GUEST_FAILED;
      }
    }
    return ExitStatus.OK;
  }

  /** A literal, or else the text itself. Double quotes make a string of anything. */
  private static @Nullable Object value(String text) {
    if (text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")) {
      return text.substring(1, text.length() - 1);
    }
    double number = NumberText.parse(text);
    return switch (text) {
      case "true", "false" -> Boolean.valueOf(text);
      case "null" -> null;
      case "undefined" -> Avm2Undefined.VALUE;
      case "NaN" -> number;
      default -> text.isBlank() || Double.isNaN(number) ? text : (Object) number;
    };
  }

  private void print(@Nullable Object result) {
    if (result instanceof Avm2Object object) {
      accept(object.text());
    } else if (result != Avm2Undefined.VALUE) {
      accept(result instanceof Double number ? NumberText.format(number) : String.valueOf(result));
    }
  }

  /** A terminal gets no control character but the tab and the line feed. A pipe gets them all. */
  @Override
  public void accept(String line) {
    if (!invocation.isTerminal(1)) {
      invocation.println(line);
      return;
    }
    String[] cells = line.split("\t", -1);
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Printable.lines(cells[i]);
    }
    invocation.println(String.join("\t", cells));
  }
}
