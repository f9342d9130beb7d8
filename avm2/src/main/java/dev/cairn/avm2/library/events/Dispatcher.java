package dev.cairn.avm2.library.events;

import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Operators;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An instance of EventDispatcher. */
public class Dispatcher extends ScriptObject {
  private static final String METHODS =
      """
      addEventListener(type:String, listener:Function, useCapture:Boolean = false, \
      priority:int = 0, useWeakReference:Boolean = false):void
      removeEventListener(type:String, listener:Function, useCapture:Boolean = false):void
      dispatchEvent(event:Event):Boolean
      hasEventListener(type:String):Boolean
      willTrigger(type:String):Boolean
      """;
  private static final int BYTES_PER_LISTENER = 32;

  private record Listener(Object function, boolean captures, int priority) {}

  /** By type, highest priority first. */
  private @Nullable Map<String, List<Listener>> listeners;

  /** The object that this dispatches for: itself, unless it is a part of another. */
  private Object owner = this;

  public Dispatcher(Traits traits) {
    super(traits);
  }

  public static Definition define() {
    return Definition.ofClass("flash.events", "EventDispatcher", Dispatcher.class)
        .instances(Dispatcher.class)
        .implementing("IEventDispatcher")
        .members("@init(target:IEventDispatcher = null)\ntoString():String -> text")
        .members(METHODS);
  }

  public static Definition defineInterface() {
    return Definition.ofInterface("flash.events", "IEventDispatcher").members(METHODS);
  }

  /** The next dispatcher on the way that events bubble. */
  protected @Nullable Dispatcher container() {
    return null;
  }

  public final void init(@Nullable Object target) {
    owner = target == null ? this : target;
  }

  /** Asks Object's prototype, which a guest may have changed. */
  public final @Nullable String text() {
    Object function = avm().objectType().prototype().get("toString");
    return Values.coerceString(Access.callValue(function, this));
  }

  /** Listeners are always held strongly, which a guest cannot tell from a late collection. */
  public final void addEventListener(
      @Nullable String type,
      @Nullable Object function,
      boolean captures,
      int priority,
      boolean isWeak) {
    Listener added = new Listener(Errors.nonNull(function, "listener"), captures, priority);
    List<Listener> present = listenersOf(type);
    if (indexOf(present, function, captures) >= 0) {
      return;
    }
    avm().grow((long) present.size() * BYTES_PER_LISTENER, BYTES_PER_LISTENER);
    if (present.isEmpty()) {
      present = new ArrayList<>(2);
      listeners = listeners == null ? new HashMap<>() : listeners;
      listeners.put(type, present);
    }
    int at = present.size();
    while (at > 0 && present.get(at - 1).priority() < priority) {
      at--;
    }
    present.add(at, added);
    listenerAdded(Errors.nonNull(type, "type"));
  }

  public final void removeEventListener(
      @Nullable String type, @Nullable Object function, boolean captures) {
    List<Listener> present = listenersOf(type);
    int index = indexOf(present, Errors.nonNull(function, "listener"), captures);
    if (index >= 0) {
      present.remove(index);
    }
  }

  public final boolean hasEventListener(@Nullable String type) {
    return !listenersOf(type).isEmpty();
  }

  public final boolean willTrigger(@Nullable String type) {
    Dispatcher at = this;
    while (at != null && !at.hasEventListener(type)) {
      avm().work(1);
      at = at.container();
    }
    return at != null;
  }

  /** An event that has been heard before is cloned. Answers false if a listener prevented it. */
  public final boolean dispatchEvent(@Nullable EventObject given) {
    EventObject event = Errors.nonNull(given, "event");
    // A subclass may override the getter.
    if (event.get("target") != null) {
      Object clone = avm().type("Event").coerce(event.invoke("clone"));
      event = (EventObject) Errors.nonNull(clone, "event");
    }
    List<Dispatcher> ancestors = new ArrayList<>();
    // A dispatcher that acts for a display object sends events along that object's path.
    Dispatcher source = owner instanceof Dispatcher other ? other : this;
    for (Dispatcher at = source.container(); at != null; at = at.container()) {
      ancestors.add(at);
    }
    for (int i = ancestors.size() - 1; i >= 0; i--) {
      ancestors.get(i).deliver(event, owner, EventObject.CAPTURING);
    }
    deliver(event, owner, EventObject.AT_TARGET);
    for (int i = 0; event.bubbles && i < ancestors.size(); i++) {
      ancestors.get(i).deliver(event, owner, EventObject.BUBBLING);
    }
    return !event.isDefaultPrevented();
  }

  private void deliver(EventObject event, Object target, int phase) {
    List<Listener> present = listenersOf(event.type);
    avm().work(1L + present.size());
    if (event.isStopped) {
      return;
    }
    for (Listener listener : List.copyOf(present)) {
      if (listener.captures() == (phase == EventObject.CAPTURING) && !event.isStoppedAtOnce) {
        event.phase = phase;
        event.target = target;
        event.currentTarget = owner;
        call(listener, event);
      }
    }
  }

  private void call(Listener listener, EventObject event) {
    try {
      Access.callValue(listener.function(), avm().builtinGlobal(), event);
    } catch (AvmError error) {
      Consumer<AvmError> receiver = avm().listenerErrors;
      if (receiver == null) {
        throw error;
      }
      receiver.accept(error);
    }
  }

  /** Gives an event to this object's listeners alone, as the player does with those of frames. */
  public final void broadcast(EventObject event) {
    deliver(event, owner, EventObject.AT_TARGET);
  }

  /** Hears that there is a listener for a type. */
  protected void listenerAdded(String type) {}

  private List<Listener> listenersOf(@Nullable String type) {
    Errors.nonNull(type, "type");
    return listeners == null ? List.of() : listeners.getOrDefault(type, List.of());
  }

  private int indexOf(List<Listener> present, @Nullable Object function, boolean captures) {
    avm().work(present.size());
    for (int i = 0; i < present.size(); i++) {
      Listener listener = present.get(i);
      if (listener.captures() == captures
          && Operators.strictlyEqual(listener.function(), function)) {
        return i;
      }
    }
    return -1;
  }
}
