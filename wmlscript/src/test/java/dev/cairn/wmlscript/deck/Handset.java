package dev.cairn.wmlscript.deck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.Limits;
import dev.cairn.wmlscript.Resource;
import dev.cairn.wmlscript.WmlHost;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A site in memory, and a record of what a player asks of its host. */
final class Handset {
  static final String SITE = "http://wap.example/";

  final Map<String, byte[]> files = new HashMap<>();
  final List<Server.Request> requests = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  Limits limits = Limits.DEFAULT;
  WmlHost host =
      WmlHost.NONE
          .withWarnings(warning -> warnings.add(warning.message()))
          .withLoader(
              url -> {
                byte[] file = files.get(url.replace(SITE, "").replaceAll("\\?.*", ""));
                return file == null ? Resource.failure(404, "") : Resource.of("", file);
              });

  static Deck deck(String cards) {
    return Deck.load("t.wml", ("<wml>" + cards + "</wml>").getBytes(UTF_8));
  }

  Handset with(String name, String text) {
    files.put(name, text.getBytes(UTF_8));
    return this;
  }

  Player play(String cards) {
    return play(deck(cards));
  }

  Player play(Deck deck) {
    Server server =
        request -> {
          requests.add(request);
          return Optional.empty();
        };
    Player player = deck.withUrl(SITE + "t.wml").player(host, limits, server);
    player.start("");
    return player;
  }
}
