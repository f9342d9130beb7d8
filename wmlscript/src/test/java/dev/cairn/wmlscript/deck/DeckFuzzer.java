package dev.cairn.wmlscript.deck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.LimitException;
import java.util.List;

/** Source or WBXML is refused with a place, or else can be checked, converted and played. */
public final class DeckFuzzer {
  private DeckFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Deck deck;
    try {
      deck = Deck.load("t.wml", input);
    } catch (InputException refused) {
      requirePlaces(refused.diagnostics());
      return;
    }
    requirePlaces(deck.faults());
    Deck.load("t.wmlc", deck.compile());
    Deck.load("t.wml", deck.source().getBytes(UTF_8));
    try {
      Player player = new Handset().play(deck);
      for (int i = 0; i < 4; i++) {
        act(player, input[i % input.length] & 0x7f);
      }
    } catch (LimitException runaway) {
      // A deck may grow a variable for ever.
    }
  }

  private static void act(Player player, int choice) {
    Card card = player.card();
    for (String name : card.fields().keySet().stream().limit(2).toList()) {
      try {
        player.fill(name, "1");
      } catch (IllegalArgumentException unfit) {
        if (!unfit.getClass().equals(IllegalArgumentException.class)) {
          throw unfit;
        }
      }
    }
    int actions = player.card().actions().size();
    if (player.card().timer().isPresent()) {
      player.expireTimer();
    } else if (actions > 0) {
      player.follow(1 + choice % actions);
    } else {
      player.back();
    }
  }

  private static void requirePlaces(List<Diagnostic> faults) {
    for (Diagnostic fault : faults) {
      if (fault.line() == 0 && fault.offset() < 0 && !fault.message().endsWith("more faults")) {
        throw new AssertionError("no place: " + fault);
      }
    }
  }
}
