package dev.cairn.wmlscript.deck;

import dev.cairn.core.InputException;
import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import dev.cairn.wmlscript.WmlException;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.markup.Element;
import dev.cairn.wmlscript.markup.Tag;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A browser that shows one card at a time. Use it on one thread at a time.
 *
 * <p>An action throws {@link IllegalArgumentException} if the card does not offer it, {@link
 * WmlException} if a script fails, {@link InputException} if the next deck cannot be read, and
 * {@link LimitException} at a limit. The player stays usable, on the card that it had reached.
 */
public final class Player {
  private final Context context = new Context();
  private final Navigator navigator;
  private final Meter clock;
  private @Nullable Form form;
  private @Nullable Screen screen;

  /** What is left of the timer, in tenths of a second. No time passes by itself. */
  private int tenths;

  Player(Page first, WmlHost host, Limits limits, Server server) {
    // A site has one encoding, so the first deck's serves for files that declare none.
    Charset charset = host.charset().orElse(first.document.legacyCharset());
    WmlHost site = charset == null ? host : host.withCharset(charset);
    this.navigator = new Navigator(first, site, limits, server, context);
    this.clock = new Meter(limits);
    first.document.warnings().forEach(host::warn);
  }

  /** Enters the card of that id, or the first for the empty string. */
  public void start(String cardId) {
    if (form != null) {
      throw new IllegalStateException("the player has started already");
    }
    act(() -> navigator.start(cardId));
  }

  /** The card as the last action left it. */
  public Card card() {
    return screen().card;
  }

  /** A live view of the variables. */
  public Map<String, String> variables() {
    return context.store.variables();
  }

  /** Sets any variable, as a script does. It shows after the next action. */
  public void setVariable(String name, String value) {
    context.set(name, value);
  }

  /**
   * Types into an input, or chooses in a selection. An option is named by its value, its text or
   * its position, with {@code ;} between several.
   */
  public void fill(String name, String value) {
    Form shown = started(form);
    act(() -> shown.fill(name, value));
  }

  /** Whether {@link #follow(String)} knows a label. */
  public boolean offers(String label) {
    return find(label) != null;
  }

  /** Follows the first link or button with that label, or picks such an option. Case may differ. */
  public void follow(String label) {
    Screen.Action action = find(label);
    if (action == null) {
      throw new IllegalArgumentException("this card has no link or button " + label);
    }
    act(action.follow());
  }

  /** Follows a link or button by its number, from 1. */
  public void follow(int number) {
    List<Screen.Action> actions = screen().numbered;
    if (number < 1 || number > actions.size()) {
      throw new IllegalArgumentException("this card has no link or button " + number);
    }
    act(actions.get(number - 1).follow());
  }

  /** Goes to the previous card. Without one, the card stays. */
  public void back() {
    started(form);
    act(() -> navigator.back(List.of()));
  }

  /** Lets the card's timer run out, at once. */
  public void expireTimer() {
    if (card().timer().isEmpty()) {
      throw new IllegalArgumentException("this card has no running timer");
    }
    act(
        () -> {
          setTimer(0);
          return navigator.handler("ontimer");
        });
  }

  private Screen.@Nullable Action find(String typed) {
    String label = Labels.tidy(typed);
    for (List<Screen.Action> actions : List.of(screen().numbered, screen().unnumbered)) {
      Screen.Action similar = null;
      for (Screen.Action action : label.isEmpty() ? List.<Screen.Action>of() : actions) {
        if (action.label().equals(label)) {
          return action;
        } else if (similar == null && action.label().equalsIgnoreCase(label)) {
          similar = action;
        }
      }
      if (similar != null) {
        return similar;
      }
    }
    return null;
  }

  private void act(Supplier<@Nullable Element> action) {
    int entered = clock.enter();
    try {
      context.beginAction();
      navigator.perform(action.get(), clock);
    } finally {
      clock.exit(entered);
      draw();
    }
  }

  private void draw() {
    context.beginAction();
    Visit visit = navigator.history.current();
    if (form == null || navigator.entered || navigator.scripted) {
      form = new Form(visit.card(), context);
    }
    if (navigator.entered) {
      startTimer();
    }
    navigator.entered = false;
    navigator.scripted = false;
    screen = new Screen(visit, context, form, tenths);
  }

  /** A timer with a name goes on from that variable's value, if it has one. */
  private void startTimer() {
    tenths = 0;
    Element timer = timer();
    if (timer != null) {
      String kept = context.get(timer.get("name"));
      setTimer(Numbers.parse(kept.isEmpty() ? context.text(timer.get("value")) : kept));
    }
  }

  private void setTimer(int left) {
    tenths = left;
    Element timer = timer();
    context.set(timer == null ? "" : timer.get("name"), Integer.toString(left));
  }

  private @Nullable Element timer() {
    List<Element> timers = navigator.history.current().card().all(Tag.TIMER);
    return timers.isEmpty() ? null : timers.get(0);
  }

  private Screen screen() {
    return started(screen);
  }

  private static <T> T started(@Nullable T part) {
    if (part == null) {
      throw new IllegalStateException("the player has not started");
    }
    return part;
  }
}
