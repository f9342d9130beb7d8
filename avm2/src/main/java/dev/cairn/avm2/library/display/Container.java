package dev.cairn.avm2.library.display;

import dev.cairn.avm2.library.Lists;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.events.EventObject;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Traits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance of DisplayObjectContainer or of Sprite. */
public class Container extends DisplayObject {
  private static final int BYTES_PER_CHILD = 8;
  private static final int MOVES_PER_STEP = 16;

  public boolean mouseChildren = true;
  public boolean tabChildren = true;
  public boolean buttonMode;
  public boolean useHandCursor = true;

  private final List<DisplayObject> children = new ArrayList<>();

  public Container(Traits traits) {
    super(traits);
  }

  public static Definition defineContainer() {
    return Definition.ofClass("flash.display", "DisplayObjectContainer", Container.class)
        .extending("InteractiveObject")
        .instances(Container.class)
        .members(
            """
            property mouseChildren:Boolean
            property tabChildren:Boolean
            get numChildren():int
            addChild(child:DisplayObject):DisplayObject
            addChildAt(child:DisplayObject, index:int):DisplayObject
            removeChild(child:DisplayObject):DisplayObject
            removeChildAt(index:int):DisplayObject
            removeChildren(begin:int = 0, end:int = 0x7fffffff):void since=13
            getChildAt(index:int):DisplayObject
            getChildByName(name:String):DisplayObject
            getChildIndex(child:DisplayObject):int
            setChildIndex(child:DisplayObject, index:int):void
            swapChildren(first:DisplayObject, second:DisplayObject):void
            swapChildrenAt(first:int, second:int):void
            contains(child:DisplayObject):Boolean
            """);
  }

  public static Definition defineSprite() {
    return Definition.ofClass("flash.display", "Sprite", Container.class)
        .extending("DisplayObjectContainer")
        .members(
            """
            get graphics():Graphics
            property buttonMode:Boolean
            property useHandCursor:Boolean
            startDrag(...options):void -> followMouse
            stopDrag(...options):void -> followMouse
            """);
  }

  /** There is no mouse, so a sprite that follows it stays where it is. */
  public final void followMouse(@Nullable Object[] options) {}

  public final int getNumChildren() {
    return children.size();
  }

  public final DisplayObject addChild(@Nullable DisplayObject child) {
    return addChildAt(child, children.size());
  }

  public final DisplayObject addChildAt(@Nullable DisplayObject given, int index) {
    DisplayObject child = Errors.nonNull(given, "child");
    checkIndex(index, children.size() + 1);
    if (child.parent == this) {
      setChildIndex(child, Math.min(index, children.size() - 1));
      return child;
    }
    refuseCycle(child);
    if (child.parent != null) {
      child.parent.removeChild(child);
      // The listeners of the removal may have rebuilt the tree.
      refuseCycle(child);
    }
    attach(child, index);
    child.dispatchEvent(EventObject.of(avm(), "added", true));
    announce(child, "addedToStage");
    return child;
  }

  /** Adds a child without a word to any listener. */
  final void attach(DisplayObject child, int index) {
    avm().grow((long) children.size() * BYTES_PER_CHILD, BYTES_PER_CHILD);
    detach(child);
    int at = Math.min(index, children.size());
    avm().work((children.size() - at) / MOVES_PER_STEP);
    children.add(at, child);
    child.parent = this;
  }

  public final DisplayObject removeChild(@Nullable DisplayObject child) {
    return removeChildAt(getChildIndex(child));
  }

  public final DisplayObject removeChildAt(int index) {
    DisplayObject child = getChildAt(index);
    child.dispatchEvent(EventObject.of(avm(), "removed", true));
    announce(child, "removedFromStage");
    if (child.parent == this) {
      detach(child);
    }
    return child;
  }

  public final void removeChildren(int begin, int end) {
    boolean toTheEnd = end == Integer.MAX_VALUE;
    if (toTheEnd && begin == 0 && children.isEmpty()) {
      return;
    }
    int last = toTheEnd ? children.size() - 1 : end;
    checkIndex(last, children.size());
    checkIndex(begin, last + 1);
    for (int left = last - begin; left >= 0 && begin < children.size(); left--) {
      removeChildAt(begin);
    }
  }

  public final DisplayObject getChildAt(int index) {
    checkIndex(index, children.size());
    return children.get(index);
  }

  public final @Nullable DisplayObject getChildByName(@Nullable String wanted) {
    for (DisplayObject child : children) {
      avm().work(1);
      Texts.comparing(avm(), wanted);
      if (Errors.nonNull(wanted, "name").equals(child.name)) {
        return child;
      }
    }
    return null;
  }

  public final int getChildIndex(@Nullable DisplayObject child) {
    if (Errors.nonNull(child, "child").parent != this) {
      throw Errors.argumentError(2025);
    }
    return Lists.indexFromEitherEnd(avm(), children, child);
  }

  public final void setChildIndex(@Nullable DisplayObject child, int index) {
    int old = getChildIndex(child);
    checkIndex(index, children.size());
    avm().work(children.size() / MOVES_PER_STEP);
    children.add(index, children.remove(old));
  }

  public final void swapChildren(@Nullable DisplayObject first, @Nullable DisplayObject second) {
    swapChildrenAt(getChildIndex(first), getChildIndex(second));
  }

  public final void swapChildrenAt(int first, int second) {
    checkIndex(first, children.size());
    checkIndex(second, children.size());
    Collections.swap(children, first, second);
  }

  public final boolean contains(@Nullable DisplayObject child) {
    DisplayObject at = Errors.nonNull(child, "child");
    while (at != null && at != this) {
      avm().work(1);
      at = at.parent;
    }
    return at != null;
  }

  private void refuseCycle(DisplayObject child) {
    if (child instanceof Container container && container.contains(this)) {
      throw Errors.argumentError(child == this ? 2024 : 2150);
    }
  }

  private static void detach(DisplayObject child) {
    Container old = child.parent;
    if (old != null) {
      int index = old.getChildIndex(child);
      old.avm().work((old.children.size() - index) / MOVES_PER_STEP);
      old.children.remove(index);
      child.parent = null;
    }
  }

  /** Sends an event to an object and then to its descendants, if they are on the stage. */
  private void announce(DisplayObject top, String type) {
    ArrayDeque<DisplayObject> waiting = new ArrayDeque<>();
    if (top.getStage() != null) {
      waiting.push(top);
    }
    while (!waiting.isEmpty()) {
      DisplayObject next = waiting.pop();
      next.dispatchEvent(EventObject.of(avm(), type, false));
      if (next instanceof Container container) {
        for (int i = container.children.size() - 1; i >= 0; i--) {
          waiting.push(container.children.get(i));
        }
      }
    }
  }

  private static void checkIndex(int index, int limit) {
    if (index < 0 || index >= limit) {
      throw Errors.rangeError(2006);
    }
  }
}
