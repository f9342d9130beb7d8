package dev.cairn.avm2.player.display;

import dev.cairn.avm2.library.Lists;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An instance of DisplayObjectContainer. Code knows its children by index, a timeline by depth. */
public class Container extends DisplayObject {
  private static final int BYTES_PER_CHILD = 8;
  private static final int MOVES_PER_STEP = 16;

  final List<DisplayObject> children = new ArrayList<>();
  private final TreeMap<Integer, DisplayObject> byDepth = new TreeMap<>();

  public Container(Traits traits) {
    super(traits);
  }

  @Override
  final List<DisplayObject> shown() {
    return children;
  }

  /** The children as they are now, for a walk in which guest code runs. */
  final DisplayObject[] snapshot() {
    avm().work(1L + children.size());
    return children.toArray(new DisplayObject[0]);
  }

  @Override
  void enterFrame() {
    for (DisplayObject child : snapshot()) {
      child.skipsFrame |= skipsFrame;
      child.enterFrame();
    }
    skipsFrame = false;
  }

  @Override
  void constructFrame() {
    for (DisplayObject child : snapshot()) {
      child.constructFrame();
    }
  }

  @Override
  void runScripts() {
    for (DisplayObject child : snapshot()) {
      child.runScripts();
    }
  }

  @Override
  boolean isBusy() {
    avm().work(1L + children.size());
    return skipsFrame || !isConstructed || children.stream().anyMatch(DisplayObject::isBusy);
  }

  final @Nullable DisplayObject at(int depth) {
    return byDepth.get(depth);
  }

  /** Puts a child at a free depth, below whatever is at the next one. No listener hears of it. */
  final void placeAt(DisplayObject child, int depth) {
    Map.Entry<Integer, DisplayObject> above = byDepth.higherEntry(depth);
    int index = above == null ? -1 : indexOf(above.getValue());
    byDepth.put(depth, child);
    insert(child, index < 0 ? children.size() : index);
  }

  /** A timeline is done with a child. It goes, unless code has taken it over. */
  final void release(DisplayObject child) {
    if (child.isPlacedByCode) {
      freeDepth(child);
    } else {
      remove(child);
    }
  }

  private void freeDepth(DisplayObject child) {
    byDepth.remove(child.placement == null ? 0 : child.placement.depth, child);
  }

  private int indexOf(DisplayObject child) {
    return Lists.indexFromEitherEnd(avm(), children, child);
  }

  private void insert(DisplayObject child, int index) {
    avm().grow((long) children.size() * BYTES_PER_CHILD, BYTES_PER_CHILD);
    avm().work((children.size() - index) / MOVES_PER_STEP);
    children.add(index, child);
    child.setParent(this);
    frames.orphans.wake(this);
  }

  final void remove(DisplayObject child) {
    child.announceRemoved();
    detach(child);
    frames.stage.blur(child);
  }

  /** Does nothing if a listener has taken the child elsewhere. */
  private void detach(DisplayObject child) {
    int index = indexOf(child);
    if (index < 0) {
      return;
    }
    freeDepth(child);
    avm().work((children.size() - index) / MOVES_PER_STEP);
    children.remove(index);
    child.setParent(null);
    if (!child.isPlacedByCode && child.placement != null && child.placement.name != null) {
      forget(child.placement.name);
    }
  }

  private void forget(String property) {
    try {
      if (!isConstructed || Values.isNullish(get(property))) {
        return;
      }
    } catch (AvmError unreadable) {
      // The player says nothing of it, and leaves the property alone.
      return;
    }
    frames.session.attempt(() -> set(property, null));
  }

  /** Takes a child from wherever it is, and tells the listeners. */
  final void adopt(DisplayObject child, int index) {
    refuseCycle(child);
    if (child.parent == this) {
      children.remove(indexOf(child));
      insert(child, Math.min(index, children.size()));
      return;
    }
    if (child.parent instanceof Container old) {
      old.remove(child);
      // The listeners of the removal may have rebuilt the tree.
      refuseCycle(child);
      takeSilently(child);
    }
    insert(child, Math.min(index, children.size()));
    if (child.isConstructed) {
      Events.bubble(child, "added");
    }
    if (getStage() != null) {
      child.announce("addedToStage");
    }
  }

  static void takeSilently(DisplayObject child) {
    if (child.parent instanceof Container holder) {
      holder.detach(child);
    }
  }

  private void refuseCycle(DisplayObject child) {
    if (child instanceof Stage) {
      throw Errors.argumentError(3783);
    }
    if (isWithin(child)) {
      throw Errors.argumentError(child == this ? 2024 : 2150);
    }
  }

  public final int getNumChildren() {
    return children.size();
  }

  public final DisplayObject addChild(@Nullable DisplayObject child) {
    return addChildAt(child, children.size());
  }

  public final DisplayObject addChildAt(@Nullable DisplayObject given, int index) {
    DisplayObject child = Errors.nonNull(given, "child");
    refuseCycle(child);
    checkIndex(index, children.size() + 1);
    child.isPlacedByCode = true;
    adopt(child, index);
    return child;
  }

  public final @Nullable DisplayObject removeChild(@Nullable DisplayObject child) {
    return removeChildAt(getChildIndex(child));
  }

  public final @Nullable DisplayObject removeChildAt(int index) {
    checkIndex(index, children.size());
    DisplayObject child = children.get(index);
    child.isPlacedByCode = true;
    remove(child);
    return child.exposed();
  }

  public final void removeChildren(int begin, int end) {
    boolean toTheEnd = end == Integer.MAX_VALUE;
    if (toTheEnd && begin >= children.size()) {
      return;
    }
    int last = toTheEnd ? children.size() - 1 : end;
    checkIndex(last, children.size());
    checkIndex(begin, last + 1);
    for (DisplayObject child : List.copyOf(children.subList(begin, last + 1))) {
      if (child.parent == this) {
        child.isPlacedByCode = true;
        remove(child);
      }
    }
  }

  public final @Nullable DisplayObject getChildAt(int index) {
    checkIndex(index, children.size());
    return children.get(index).exposed();
  }

  public final @Nullable DisplayObject getChildByName(@Nullable String wanted) {
    for (DisplayObject child : children) {
      avm().work(1);
      Texts.comparing(avm(), wanted);
      if (Errors.nonNull(wanted, "name").equals(child.name)) {
        return child.exposed();
      }
    }
    return null;
  }

  public final int getChildIndex(@Nullable DisplayObject given) {
    DisplayObject child = Errors.nonNull(given, "child");
    if (child.parent != this) {
      throw Errors.argumentError(2025);
    }
    return indexOf(child);
  }

  public final void setChildIndex(@Nullable DisplayObject child, int index) {
    getChildIndex(child);
    addChildAt(child, index);
  }

  public final void swapChildren(@Nullable DisplayObject first, @Nullable DisplayObject second) {
    swapChildrenAt(getChildIndex(first), getChildIndex(second));
  }

  public final void swapChildrenAt(int first, int second) {
    checkIndex(first, children.size());
    checkIndex(second, children.size());
    children.get(first).isPlacedByCode = true;
    children.get(second).isPlacedByCode = true;
    Collections.swap(children, first, second);
  }

  public final boolean contains(@Nullable DisplayObject child) {
    return Errors.nonNull(child, "child").isWithin(this);
  }

  public final void stopAllMovieClips() {
    if (this instanceof Sprite sprite) {
      sprite.playhead.stop();
    }
    for (DisplayObject child : snapshot()) {
      if (child instanceof Container container) {
        container.stopAllMovieClips();
      }
    }
  }

  private static void checkIndex(int index, int limit) {
    if (index < 0 || index >= limit) {
      throw Errors.rangeError(2006);
    }
  }
}
