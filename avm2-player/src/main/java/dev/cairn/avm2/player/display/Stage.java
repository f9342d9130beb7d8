package dev.cairn.avm2.player.display;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.events.EventObject;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.image.Colors;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.player.swf.Movie;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Traits;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The Stage. It has the size that the first movie declares, in a window that never changes. */
public class Stage extends Container {
  private static final List<String> SCALE_MODES =
      List.of("exactFit", "noBorder", "noScale", "showAll");
  private static final List<String> QUALITIES =
      List.of("LOW", "MEDIUM", "HIGH", "BEST", "8X8", "8X8LINEAR", "16X16", "16X16LINEAR");
  private static final double SLOWEST = 0.01;
  private static final double FASTEST = 1000;

  private double frameRate = 24;
  private int color = 0xffffff;
  private String align = "";
  private String scaleMode = "showAll";
  private String quality = "HIGH";
  private @Nullable DisplayObject focus;
  private @Nullable LoaderInfo ownInfo;

  public Stage(Traits traits) {
    super(traits);
    skipsFrame = false;
  }

  final void fit(Movie movie) {
    frameRate = movie.frameRate;
    color = movie.background();
    Kept.put(this, "stageWidth", (int) movie.size.width());
    Kept.put(this, "stageHeight", (int) movie.size.height());
  }

  /** It tells of the first movie, but is another object than the root's, and sends no events. */
  final LoaderInfo ownInfo() {
    if (ownInfo == null) {
      ownInfo = frames.firstInfo.forStage();
    }
    return ownInfo;
  }

  public final double getFrameRate() {
    return frameRate;
  }

  public final void setFrameRate(double perSecond) {
    frameRate = Math.max(SLOWEST, Math.min(FASTEST, perSecond));
  }

  /** The time that a frame takes. */
  final double frameMilliseconds() {
    return 1000 / (frameRate > 0 ? frameRate : FASTEST);
  }

  public final int getColor() {
    return Colors.OPAQUE | color;
  }

  public final void setColor(int rgb) {
    color = rgb;
  }

  public final String getAlign() {
    return align;
  }

  /** Any text will do: its letters name the edges. */
  public final void setAlign(@Nullable String edges) {
    String given = Texts.upperCase(avm(), Errors.nonNull(edges, "align"));
    StringBuilder named = new StringBuilder();
    for (String edge : List.of("T", "B", "L", "R")) {
      named.append(given.contains(edge) ? edge : "");
    }
    align = named.toString();
  }

  private static @Nullable String among(List<String> choices, @Nullable String given) {
    return choices.stream()
        .filter(choice -> choice.equalsIgnoreCase(given))
        .findFirst()
        .orElse(null);
  }

  public final String getScaleMode() {
    return scaleMode;
  }

  public final void setScaleMode(@Nullable String mode) {
    String known = among(SCALE_MODES, mode);
    if (known == null) {
      throw Errors.argumentError(2008, "scaleMode");
    }
    scaleMode = known;
  }

  public final String getQuality() {
    return quality;
  }

  public final void setQuality(@Nullable String level) {
    quality = Objects.requireNonNullElse(among(QUALITIES, level), quality);
  }

  /** Along one axis. */
  final int samplesPerPixel() {
    int level = QUALITIES.indexOf(quality);
    return level < 2 ? level + 1 : 2 << (level / 2);
  }

  public final void setDisplayState(@Nullable String given) {
    String state = among(List.of("normal", "fullScreen", "fullScreenInteractive"), given);
    if (state == null) {
      throw Errors.argumentError(2008, "displayState");
    }
    boolean fills = !state.equals("normal");
    if (fills == "normal".equals(Kept.get(this, "displayState"))) {
      // A player outside a browser always lets a full screen take input.
      Kept.put(this, "displayState", fills ? "fullScreenInteractive" : "normal");
      Events.send(this, "FullScreenEvent", "fullScreen", fills, true);
    }
  }

  public final @Nullable DisplayObject getFocus() {
    return focus;
  }

  /** What is removed or hidden loses the focus, with all that is within it. */
  final void blur(DisplayObject gone) {
    if (focus != null && focus.isWithin(gone)) {
      setFocus(null);
    }
  }

  public final void setFocus(@Nullable DisplayObject next) {
    DisplayObject old = focus;
    focus = next;
    if (old != next) {
      tellOfFocus(old, "focusOut", next);
      tellOfFocus(next, "focusIn", old);
    }
  }

  private void tellOfFocus(@Nullable DisplayObject target, String type, @Nullable Object other) {
    if (target != null) {
      target.dispatchEvent((EventObject) avm().construct("FocusEvent", type, true, false, other));
    }
  }

  public final void invalidate() {
    frames.isInvalid = true;
  }
}
