package dev.cairn.wmlscript;

import dev.cairn.wmlscript.url.Url;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A browser without a screen: it keeps variables, and records where a script asked to go. It
 * refuses to hold more than 65,536 variables, or 16 Mi characters in all. Not thread-safe.
 */
public final class MemoryBrowser implements Browser {
  private static final int MOST_VARIABLES = 1 << 16;
  private static final int MOST_CHARACTERS = 16 << 20;

  private final Map<String, String> variables = new LinkedHashMap<>();
  private final @Nullable String card;
  private long characters;
  private @Nullable String destination;
  private boolean wentBack;

  /** A browser that shows no card. */
  public MemoryBrowser() {
    this.card = null;
  }

  /** A browser that shows the card at this absolute URL. */
  public MemoryBrowser(String card) {
    this.card = Url.absolute(card).toString();
  }

  /** A live view of the variables, in the order in which they were first set. */
  public Map<String, String> variables() {
    return Collections.unmodifiableMap(variables);
  }

  /** The URL of the latest navigation, unless that was back. */
  public Optional<String> destination() {
    return Optional.ofNullable(destination);
  }

  /** Whether the latest navigation was back. */
  public boolean wentBack() {
    return wentBack;
  }

  @Override
  public String variable(String name) {
    return variables.getOrDefault(name, "");
  }

  @Override
  public boolean setVariable(String name, String value) {
    String old = variables.get(name);
    long after = characters + value.length() + (old == null ? name.length() : -old.length());
    if (after > MOST_CHARACTERS || (old == null && variables.size() == MOST_VARIABLES)) {
      return false;
    }
    characters = after;
    variables.put(name, value);
    return true;
  }

  @Override
  public void newContext() {
    variables.clear();
    characters = 0;
  }

  @Override
  public void go(String url) {
    destination = url;
    wentBack = false;
  }

  @Override
  public void back() {
    destination = null;
    wentBack = true;
  }

  @Override
  public Optional<String> currentCard() {
    return Optional.ofNullable(card);
  }

  @Override
  public Optional<String> refresh() {
    return Optional.of("");
  }
}
