package dev.cairn.avm2.player.display;

import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.player.bitmap.Canvas;
import dev.cairn.avm2.player.bitmap.Drawable;
import dev.cairn.avm2.player.geometry.Affine;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Tint;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.swf.Placement;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance of DisplayObject: its place in the list, and its part in the phases of a frame. */
public class DisplayObject extends Dispatcher implements Drawable {
  private static final int FIELDS = 32;
  private static final List<String> ABSTRACT =
      List.of("DisplayObject", "InteractiveObject", "DisplayObjectContainer", "Stage");

  final Frames frames;
  final Pose pose = new Pose();

  /** The character that this was made from, or null if code made it from none. */
  Session.@Nullable Origin origin;

  /** A container, or a button of which this is the state that shows. */
  @Nullable DisplayObject parent;

  @Nullable String name;

  /** That of the root of a movie, and otherwise null. */
  @Nullable LoaderInfo info;

  /** What this masks. */
  @Nullable DisplayObject masked;

  @Nullable DisplayObject mask;

  /** The command by which a timeline placed this, and the frame that it stands on. */
  @Nullable Placement placement;

  int placedFrame;
  int ratio;
  boolean isFromTimeline;

  /** Whether code made or moved this, so that no timeline may remove it. */
  boolean isPlacedByCode;

  /** False until its constructor is due. Code sees null in its place meanwhile. */
  boolean isConstructed;

  /** What code makes stays on its first frame when the next one begins. */
  boolean skipsFrame;

  /** Its turn among the objects that have no parent, or 0. */
  long orphanRank;

  public DisplayObject(Traits traits) {
    super(traits);
    traits.avm.countObjectWith(FIELDS);
    frames = Frames.of(traits.avm);
    origin = frames.takePlacing();
    if (origin == null) {
      if (!traits.isBuiltin() && ABSTRACT.contains(traits.nearestBuiltin().name)) {
        throw Errors.argumentError(2012, traits.name + "$");
      }
      // Of what code constructs, only clips, buttons and bitmaps take their class's character.
      boolean takesSymbol =
          this instanceof Sprite || this instanceof SimpleButton || this instanceof Bitmap;
      origin = takesSymbol ? frames.session.originOf(traits) : null;
      isPlacedByCode = true;
      isConstructed = true;
      skipsFrame = true;
      if (!(this instanceof Stage)) {
        frames.nameByDefault(this);
      }
    }
  }

  protected final @Nullable Symbol symbol() {
    return origin == null ? null : origin.symbol();
  }

  /** What this itself covers, without its children. */
  protected Bounds ownBounds(boolean withStrokes) {
    return symbol() instanceof Symbol.Label label ? label.bounds() : Bounds.NONE;
  }

  /** Whether this itself, without its children, has something at a point of its own space. */
  boolean covers(int x, int y) {
    return ownBounds(true).contains(x, y);
  }

  /** What shows within this, from the back. The caller must not run guest code meanwhile. */
  List<DisplayObject> shown() {
    return List.of();
  }

  /** Shows another character in place of this one's, which only art and text can do. */
  void replaceWith(Session.Origin other) {
    Symbol old = symbol();
    Symbol replacement = other.symbol();
    boolean isArt =
        old instanceof Symbol.Shape || old instanceof Symbol.Morph || old instanceof Symbol.Label;
    if (isArt
        && old != null
        && replacement != null
        && old.className().equals(replacement.className())) {
      origin = other;
    }
  }

  void enterFrame() {
    skipsFrame = false;
  }

  void constructFrame() {
    if (!isConstructed) {
      runConstructor();
      announceConstructed();
    }
  }

  void runScripts() {}

  /** Whether a phase of a frame would do anything here. */
  boolean isBusy() {
    return !isConstructed;
  }

  /** Answers false if it threw. */
  final boolean runConstructor() {
    isConstructed = true;
    Method initializer = traits.initializer();
    // The player's own classes have nothing to add to what the character gave them.
    return initializer == null
        || (traits.isBuiltin() && !(this instanceof Sprite))
        || frames.session.attempt(() -> initializer.invoke(this, Values.NO_ARGUMENTS));
  }

  final void announceConstructed() {
    if (!isPlacedByCode) {
      announceAdded();
      joinParent();
    }
  }

  final void announceAdded() {
    if (!isPlacedByCode && !(parent instanceof SimpleButton)) {
      Events.bubble(this, "added");
      if (getStage() != null) {
        Events.send(this, "addedToStage");
      }
    }
  }

  /** A timeline's child with a name is a property of its parent. */
  final void joinParent() {
    DisplayObject owner = parent;
    String property = placement == null ? null : placement.name;
    if (owner == null || property == null || !owner.isConstructed) {
      return;
    }
    frames.session.attempt(
        () -> {
          Trait trait = owner.traits.find(Multiname.of(property));
          if (trait != null && trait.slot != Trait.NONE) {
            trait.initialize(owner, this);
          } else {
            owner.set(property, this);
          }
        });
  }

  /** Sends an event to this and then to all within it. */
  final void announce(String type) {
    avm().work(1);
    if (isConstructed) {
      Events.send(this, type);
    }
    for (DisplayObject child : List.copyOf(shown())) {
      child.announce(type);
    }
  }

  final void announceRemoved() {
    if (isConstructed) {
      Events.bubble(this, "removed");
      if (getStage() != null) {
        announce("removedFromStage");
      }
    }
  }

  final void setParent(@Nullable DisplayObject newParent) {
    boolean isOrphaned = parent != null && newParent == null;
    parent = newParent;
    if (isOrphaned && isConstructed && this instanceof Sprite) {
      frames.orphans.add(this);
    }
  }

  final DisplayObject top() {
    DisplayObject top = this;
    while (top.parent != null) {
      avm().work(1);
      top = top.parent;
    }
    return top;
  }

  final boolean isWithin(DisplayObject ancestor) {
    DisplayObject at = this;
    while (at != null && at != ancestor) {
      avm().work(1);
      at = at.parent;
    }
    return at != null;
  }

  /** This, or null while code may not see it. */
  final @Nullable DisplayObject exposed() {
    return isConstructed ? this : null;
  }

  @Override
  protected final @Nullable Dispatcher container() {
    return parent;
  }

  @Override
  protected final void listenerAdded(String type) {
    frames.listen(this, type);
  }

  @Override
  public void drawBitmaps(Canvas canvas, Affine transform, Tint tint) {
    for (DisplayObject child : shown()) {
      avm().work(1);
      if (child.pose.isVisible && child.masked == null) {
        child.drawBitmaps(
            canvas, transform.after(child.pose.matrix()), tint.after(child.pose.tint));
      }
    }
  }

  public final @Nullable String getName() {
    return name;
  }

  public final void setName(@Nullable String newName) {
    if (isFromTimeline) {
      throw Errors.of("IllegalOperationError", 2078);
    }
    name = Errors.nonNull(newName, "name");
  }

  public final @Nullable DisplayObject getParent() {
    return parent instanceof Container ? parent.exposed() : null;
  }

  public final @Nullable Stage getStage() {
    return top() instanceof Stage stage ? stage : null;
  }

  public final @Nullable DisplayObject getRoot() {
    DisplayObject at = this;
    while (at != null && at.info == null && !(at instanceof Stage)) {
      avm().work(1);
      at = at.parent;
    }
    return at == null ? null : at.exposed();
  }

  public final @Nullable LoaderInfo getLoaderInfo() {
    DisplayObject root = getRoot();
    return root instanceof Stage stage ? stage.ownInfo() : root == null ? null : root.info;
  }

  /** For StaticText. */
  public final @Nullable String staticText() {
    return symbol() instanceof Symbol.Label label && !label.text().isEmpty() ? label.text() : null;
  }
}
