package dev.cairn.cli;

import dev.cairn.avm2.lexical.NumberText;
import dev.cairn.avm2.player.Avm2Player;
import dev.cairn.avm2.player.ExternalHost;
import dev.cairn.core.text.Printable;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the command line puts around a movie: its address, its files, and a page that only listens.
 */
final class Avm2Page implements ExternalHost, Consumer<String> {
  private final Invocation invocation;

  Avm2Page(Invocation invocation) {
    this.invocation = invocation;
  }

  static int frames(Invocation invocation, int otherwise) {
    String text = invocation.value(Option.FRAMES);
    long frames = text == null ? otherwise : Quantities.count(Option.FRAMES, text);
    if (frames < 1 || frames > Integer.MAX_VALUE) {
      throw new UsageException(
          "--frames: expected 1 to " + Integer.MAX_VALUE + ", found '" + text + "'");
    }
    return (int) frames;
  }

  void surround(Input input, Avm2Player.Builder player) throws IOException {
    player.onWarning(this);
    for (Map.Entry<String, String> variable : invocation.pairs(Option.VAR).entrySet()) {
      player.variable(variable.getKey(), variable.getValue());
    }
    String url = invocation.value(Option.URL);
    if (url != null) {
      player.url(url);
    }
    for (Invocation.Grant grant : invocation.grants()) {
      player.directory(grant.host(), grant.guest());
      player.home(input.path().toAbsolutePath().resolveSibling(""));
    }
    if (invocation.has(Option.EXTERNAL)) {
      player.external(this);
    }
    String directory = invocation.value(Option.EXTRACT);
    if (directory != null) {
      player.onLoad(new Avm2Extraction(directory));
    }
  }

  @Override
  public void accept(String warning) {
    invocation.printError(Printable.line(warning));
  }

  @Override
  public void callbackAdded(String name) {
    invocation.printError("callback " + Printable.line(name));
  }

  @Override
  public @Nullable Object call(String name, List<@Nullable Object> arguments) {
    invocation.printError("external " + Printable.line(name) + " " + json(arguments));
    return null;
  }

  /** On one line, and with null for what JSON lacks, as {@code JSON.stringify} has it. */
  private static String json(@Nullable Object value) {
    if (value instanceof List<?> list) {
      StringJoiner elements = new StringJoiner(",", "[", "]");
      list.forEach(element -> elements.add(json(element)));
      return elements.toString();
    }
    if (value instanceof Map<?, ?> map) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      map.forEach((key, member) -> members.add(json(key) + ":" + json(member)));
      return members.toString();
    }
    if (value instanceof byte[] bytes) {
      return Json.quote(Base64.getEncoder().encodeToString(bytes));
    }
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return NumberText.format(number.doubleValue());
    }
    return value instanceof String text
        ? Json.quote(text)
        : value instanceof Boolean ? value.toString() : "null";
  }
}
