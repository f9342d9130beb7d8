package dev.cairn.wmlscript.deck;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A card as it was shown at one moment. All of its text comes from the deck. */
public final class Card {
  private final String url;
  private final String title;
  private final String text;
  private final List<String> actions;
  private final Map<String, String> fields;
  private final int tenths;

  Card(
      String url,
      String title,
      String text,
      List<String> actions,
      Map<String, String> fields,
      int tenths) {
    this.url = url;
    this.title = title;
    this.text = text;
    this.actions = List.copyOf(actions);
    this.fields = Collections.unmodifiableMap(fields);
    this.tenths = tenths;
  }

  /** The deck's absolute URL, with the card's id as its fragment. */
  public String url() {
    return url;
  }

  public String title() {
    return title;
  }

  /** The whole card as lines of text, with its title, inputs, links and buttons. */
  public String text() {
    return text;
  }

  /** The labels of the links and buttons. The text numbers them from 1. */
  public List<String> actions() {
    return actions;
  }

  /** The variables that {@link Player#fill} can set here, with their values. */
  public Map<String, String> fields() {
    return fields;
  }

  /** How long the card's timer runs, if it is running. */
  public Optional<Duration> timer() {
    return tenths > 0 ? Optional.of(Duration.ofMillis(100L * tenths)) : Optional.empty();
  }

  @Override
  public String toString() {
    return text;
  }
}
