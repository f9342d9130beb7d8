package dev.cairn.wmlscript.deck;

import dev.cairn.core.Limits;
import dev.cairn.wmlscript.Browser;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.WmlInstance;
import dev.cairn.wmlscript.WmlUnit;
import dev.cairn.wmlscript.runtime.UrlCall;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs a player's scripts in one instance, and is the browser that they see. */
final class Scripts implements Browser {
  /** What the last script asked for, besides changing variables. */
  static final class Wishes {
    @Nullable String destination;
    boolean back;
    boolean refresh;
  }

  private final WmlHost host;
  private final Limits limits;
  private final Context context;
  private final History history;
  private @Nullable WmlInstance instance;
  private Wishes wishes = new Wishes();

  Scripts(WmlHost host, Limits limits, Context context, History history) {
    this.host = host;
    this.limits = limits;
    this.context = context;
    this.history = history;
  }

  Wishes run(UrlCall call) {
    if (instance == null) {
      // An instance belongs to a unit. This one stands for the cards, and only calls others.
      WmlUnit cards = WmlUnit.compile("cards", "extern function cards() {}");
      instance = cards.instantiate(host.withBrowser(this), limits);
    }
    wishes = new Wishes();
    instance.callAt(call.unit(), call.function(), call.arguments());
    return wishes;
  }

  @Override
  public String variable(String name) {
    return context.store.variable(name);
  }

  @Override
  public boolean setVariable(String name, String value) {
    return context.store.setVariable(name, value);
  }

  @Override
  public void newContext() {
    context.store.newContext();
    history.forget();
  }

  @Override
  public void go(String url) {
    wishes.destination = url;
  }

  @Override
  public void back() {
    wishes.back = true;
  }

  @Override
  public Optional<String> currentCard() {
    return Optional.of(history.current().url());
  }

  /** The card is drawn when the script has ended. */
  @Override
  public Optional<String> refresh() {
    wishes.refresh = true;
    return Optional.of("");
  }
}
