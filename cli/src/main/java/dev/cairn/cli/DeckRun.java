package dev.cairn.cli;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.Meter;
import dev.cairn.core.text.Printable;
import dev.cairn.wmlscript.Resource;
import dev.cairn.wmlscript.WmlException;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.deck.Deck;
import dev.cairn.wmlscript.deck.Player;
import dev.cairn.wmlscript.deck.Server;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code cairn run} for a deck: each line of input is an action, and then the card is printed. */
final class DeckRun {
  private static final String HELP =
      "type a label or its number, NAME=VALUE for an input, back, or wait";

  private final Invocation invocation;
  private final Meter clock;
  private final TerminalDialogs dialogs;

  DeckRun(Invocation invocation) {
    this.invocation = invocation;
    this.clock = new Meter(invocation.limits());
    this.dialogs = new TerminalDialogs(invocation, clock);
  }

  void run(Input input) throws IOException {
    if (!invocation.guestArguments().isEmpty()) {
      throw new UsageException("a deck takes no arguments; use --var NAME=VALUE");
    }
    Charset charset = WapOptions.charset(invocation);
    Deck deck =
        charset == null
            ? Deck.load(input.name(), input.bytes())
            : Deck.load(input.name(), input.bytes(), charset);
    List<Input> scripts = invocation.libraries(new WmlScriptFormat());
    WmlHost host = WapOptions.host(input, scripts, invocation, this::printGo).withDialogs(dialogs);
    Player player =
        deck.withUrl(WapOptions.address(input, invocation))
            .player(host, invocation.limits(), this::printRequest);
    WapOptions.variables(invocation).forEach(player::setVariable);
    int entered = clock.enter();
    try {
      attempt(input, () -> player.start(Objects.requireNonNullElse(invocation.fragment(), "")));
      show(player);
      for (String line = dialogs.readLine(); line != null; line = dialogs.readLine()) {
        clock.poll();
        String action = line;
        if (!action.isBlank()) {
          invocation.println("");
          attempt(input, () -> act(player, action));
          show(player);
        }
      }
    } finally {
      clock.exit(entered);
    }
  }

  /** As on a phone, a wrong key, a broken script or a broken deck is reported, and play goes on. */
  private void attempt(Input input, Runnable action) {
    try {
      action.run();
    } catch (IllegalArgumentException refused) {
      invocation.printError(Printable.line(String.valueOf(refused.getMessage())));
    } catch (WmlException | InputException failure) {
      if (failure.getCause() instanceof Streams.OutputFailure output) {
        throw output;
      }
      invocation.printError(ErrorReport.of(failure, input.name(), true).text());
    }
  }

  /** A label comes first, so that a button such as {@code 7} or {@code =} can be pressed. */
  private static void act(Player player, String line) {
    String word = line.strip();
    List<String> labels = player.card().actions();
    int equals = line.indexOf('=');
    int number = word.matches("[0-9]{1,9}") ? Integer.parseInt(word) : 0;
    if (number > 0 && number <= labels.size() && !labels.contains(word)) {
      player.follow(number);
    } else if (player.offers(word)) {
      player.follow(word);
    } else if (word.equalsIgnoreCase("back")) {
      player.back();
    } else if (word.equalsIgnoreCase("wait")) {
      player.expireTimer();
    } else if (equals > 0) {
      player.fill(line.substring(0, equals).strip(), line.substring(equals + 1));
    } else {
      throw new IllegalArgumentException("this card has no link or button " + word + "; " + HELP);
    }
  }

  private void show(Player player) throws IOException {
    // The two joiners belong to Persian words and to emoji, and are harmless on a terminal.
    Matcher pieces = Pattern.compile("[^\u200c\u200d]+").matcher(player.card().text());
    invocation.println(
        pieces.replaceAll(piece -> Matcher.quoteReplacement(Printable.lines(piece.group()))));
    invocation.out().flush();
  }

  private void printGo(String url) {
    invocation.println("go " + Printable.line(url));
  }

  private Optional<Resource> printRequest(Server.Request request) {
    printGo(request.link());
    for (Map.Entry<String, String> field : request.fields()) {
      invocation.println("  " + Printable.line(field.getKey() + "=" + field.getValue()));
    }
    if (request.post()) {
      invocation.println("  (by POST)");
    }
    return Optional.empty();
  }
}
