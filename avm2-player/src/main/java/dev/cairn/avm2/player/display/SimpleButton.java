package dev.cairn.avm2.player.display;

import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.player.session.LoadedMovie;
import dev.cairn.avm2.player.swf.Placement;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Traits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An instance of SimpleButton. No mouse ever reaches it, so it shows its up state. */
public class SimpleButton extends DisplayObject {
  private static final int UP = 0;
  private static final int OVER = 1;
  private static final int DOWN = 2;
  private static final int HIT = 3;

  /** The order in which the player visits the states. */
  private static final int[] USUAL_ORDER = {HIT, UP, DOWN, OVER};

  private static final int[] FIRST_ORDER = {UP, OVER, DOWN, HIT};

  private final @Nullable DisplayObject[] states = new DisplayObject[4];
  private int[] scriptOrder = USUAL_ORDER;

  @SuppressWarnings("this-escape") // The states cannot reach their button: their parent is null.
  public SimpleButton(Traits traits) {
    super(traits);
    if (isPlacedByCode) {
      makeStates();
    }
  }

  public final void initButton(
      @Nullable DisplayObject up,
      @Nullable DisplayObject over,
      @Nullable DisplayObject down,
      @Nullable DisplayObject hit) {
    @Nullable DisplayObject[] given = {up, over, down, hit};
    for (int state = 0; state < given.length; state++) {
      if (given[state] != null) {
        setState(state, given[state]);
      }
    }
  }

  private void forEachState(int[] order, Consumer<DisplayObject> action) {

    avm().work(order.length);
    for (int state : order) {
      DisplayObject shown = states[state];
      if (shown != null && !isWithin(shown)) {
        action.accept(shown);
      }
    }
  }

  @Override
  final List<DisplayObject> shown() {
    DisplayObject up = states[UP];
    return up == null || up.parent != this ? List.of() : List.of(up);
  }

  @Override
  final void enterFrame() {
    forEachState(USUAL_ORDER, DisplayObject::enterFrame);
  }

  @Override
  final void runScripts() {
    int[] order = scriptOrder;
    scriptOrder = USUAL_ORDER;
    forEachState(order, DisplayObject::runScripts);
  }

  @Override
  final boolean isBusy() {
    return !isConstructed || Arrays.stream(states).anyMatch(state -> state instanceof Sprite);
  }

  /** From version 10, a button that shows a clip has a frame of its own before its constructor. */
  @Override
  final void constructFrame() {
    forEachState(USUAL_ORDER, DisplayObject::constructFrame);
    if (isConstructed) {
      return;
    }
    isConstructed = true;
    joinParent();
    if (makeStates() && origin != null && origin.movie().data.file.version() > 9) {
      scriptOrder = FIRST_ORDER;
      frames.stage.constructFrame();
      frames.broadcast("frameConstructed");
      frames.stage.runScripts();
      frames.announceExit();
    }
    runConstructor();
    announceAdded();
  }

  /** Makes the states of the button's symbol. Answers whether the up state has a clip. */
  private boolean makeStates() {
    if (origin == null || !(symbol() instanceof Symbol.Button button)) {
      return false;
    }

    Kept.put(this, "trackAsMenu", button.tracksAsMenu());
    List<DisplayObject> made = new ArrayList<>();
    LoadedMovie movie = origin.movie();
    for (List<Placement> parts : button.states()) {
      if (!frames.nest(() -> made.add(makeState(parts, movie)))) {
        made.add(makeState(List.of(), movie));
      }
    }
    made.toArray(states);
    for (DisplayObject state : made) {
      if (state.placement == null && state.parent == this) {
        frames.nameByDefault(state);
        state.parent = null;
        List.copyOf(state.shown()).forEach(part -> Events.bubble(part, "added"));
        // A listener may have given the state a parent, or put this button within it.
        if (state.parent == null && !isWithin(state)) {
          state.parent = this;
        }
      }
    }
    DisplayObject up = made.get(UP);
    Events.bubble(up, "added");
    if (getStage() != null) {
      announce("addedToStage");
    }
    for (DisplayObject state : made.subList(OVER, made.size())) {
      if (state.parent == this) {
        state.setParent(null);
      }
    }
    return (up.placement == null ? up.shown() : List.of(up))
        .stream().anyMatch(Sprite.class::isInstance);
  }

  /** One part is the state itself. None or several are held by a Sprite. */
  private DisplayObject makeState(List<Placement> commands, LoadedMovie movie) {
    List<DisplayObject> parts = new ArrayList<>();
    for (Placement command : commands) {
      DisplayObject part = Layers.make(command, movie, frames);
      if (part != null) {
        parts.add(part);
      }
    }
    if (parts.size() == 1) {
      construct(parts.get(0));
      return parts.get(0);
    }
    Sprite holder = (Sprite) frames.allocate(avm().type("Sprite"), Objects.requireNonNull(origin));
    holder.parent = this;
    holder.constructFrame();
    for (DisplayObject part : parts) {
      construct(part);
      if (part.parent == this && !holder.isWithin(part)) {
        holder.placeAt(part, Objects.requireNonNull(part.placement).depth);
      }
    }
    return holder;
  }

  private void construct(DisplayObject part) {
    part.parent = this;
    part.isFromTimeline = false;
    frames.nameByDefault(part);
    frames.enterNested(part);
    part.constructFrame();
  }

  private void setState(int state, @Nullable DisplayObject shown) {
    if (shown != null && (isWithin(shown) || shown instanceof Stage)) {
      throw Errors.argumentError(shown == this ? 2024 : 2150);
    }
    DisplayObject old = states[state];
    boolean wasOnStage = shown != null && shown.getStage() != null;
    states[state] = shown;
    if (shown != null && shown.parent instanceof Container holder) {
      holder.remove(shown);
      Container.takeSilently(shown);
    }
    if (state != UP || (shown != null && isWithin(shown))) {
      return;
    }
    if (old != null && old.parent == this) {
      old.setParent(null);
    }
    if (shown != null) {
      shown.setParent(this);
      frames.orphans.wake(this);
      Events.bubble(shown, "added");
      if (getStage() != null && !wasOnStage) {
        shown.announce("addedToStage");
      }
    }
    if (old != null) {
      old.announceRemoved();
    }
    if (shown != null) {
      frames.broadcast("frameConstructed");
      shown.runScripts();
      frames.announceExit();
    }
  }

  public final @Nullable DisplayObject getUpState() {
    return states[UP];
  }

  public final void setUpState(@Nullable DisplayObject shown) {
    setState(UP, shown);
  }

  public final @Nullable DisplayObject getOverState() {
    return states[OVER];
  }

  public final void setOverState(@Nullable DisplayObject shown) {
    setState(OVER, shown);
  }

  public final @Nullable DisplayObject getDownState() {
    return states[DOWN];
  }

  public final void setDownState(@Nullable DisplayObject shown) {
    setState(DOWN, shown);
  }

  public final @Nullable DisplayObject getHitTestState() {
    return states[HIT];
  }

  public final void setHitTestState(@Nullable DisplayObject shown) {
    setState(HIT, shown);
  }
}
