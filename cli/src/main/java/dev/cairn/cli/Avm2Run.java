package dev.cairn.cli;

import dev.cairn.avm2.Avm2Exception;
import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Object;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.avm2.Avm2Undefined;
import dev.cairn.avm2.lexical.NumberText;
import dev.cairn.avm2.player.Avm2Player;
import dev.cairn.core.text.Printable;
import java.io.IOException;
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

  /** A player that has the libraries of {@code --load}. */
  static Avm2Player.Builder player(Input input, List<Input> libraries, Avm2Host.Builder host) {
    for (Input library : libraries) {
      host.library(load(library));
    }
    return Avm2Player.builder(load(input)).host(host.build());
  }

  int run(Input input, List<Input> libraries) throws IOException {
    String function = invocation.value(Option.INVOKE);
    if (function == null && !invocation.guestArguments().isEmpty()) {
      throw new UsageException("an AVM2 program takes values after -- only with --invoke");
    }
    int frames = Avm2Page.frames(invocation, 1);
    Avm2Player.Builder builder = player(input, libraries, Avm2Host.builder().trace(this));
    new Avm2Page(invocation).surround(input, builder);
    Avm2Player player = builder.limits(invocation.limits()).build();
    if (function == null || invocation.has(Option.EXTERNAL) || invocation.has(Option.FRAMES)) {
      player.play(frames);
    }
    if (function != null) {
      print(invoke(player, function));
    }
    for (Avm2Exception error : player.instance().uncaughtErrors()) {
      if (error.errorId() != ROOT_IS_NO_SPRITE) {
        return ExitStatus.GUEST_FAILED;
      }
    }
    return ExitStatus.OK;
  }

  private @Nullable Object invoke(Avm2Player player, String name) {
    Object found =
        player.callbacks().contains(name) ? player.function(name) : player.instance().get(name);
    if (!(found instanceof Avm2Object function)) {
      // The guest has the words for calling what is no function.
      return player.instance().call(name);
    }
    List<String> types = function.parameterTypes();
    List<String> texts = invocation.guestArguments();
    @Nullable Object[] arguments = new Object[texts.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = value(texts.get(i), i < types.size() && types.get(i).equals("String"));
    }
    return function.call(arguments);
  }

  /** A literal, or else the text itself. Double quotes make a string of anything. */
  private static @Nullable Object value(String text, boolean isForString) {
    if (text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")) {
      return text.substring(1, text.length() - 1);
    }
    if (isForString) {
      return text;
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

  private void print(@Nullable Object result) throws IOException {
    if (result instanceof Avm2Object object) {
      byte[] bytes = invocation.isTerminal(1) ? null : bytesOf(object);
      if (bytes != null) {
        invocation.out().write(bytes);
      } else {
        accept(object.text());
      }
    } else if (result != Avm2Undefined.VALUE) {
      accept(result instanceof Double number ? NumberText.format(number) : String.valueOf(result));
    }
  }

  private static byte @Nullable [] bytesOf(Avm2Object object) {
    try {
      return object.toBytes();
    } catch (IllegalStateException noByteArray) {
      return null;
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
