package dev.cairn.avm2.library.events;

import dev.cairn.avm2.library.Constants;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** An instance of Event. */
public class EventObject extends ScriptObject {
  static final int CAPTURING = 1;
  static final int AT_TARGET = 2;
  static final int BUBBLING = 3;

  private static final String TYPES =
      "activate added addedToStage browserZoomChange cancel change channelMessage channelState"
          + " clear close complete connect copy cut deactivate enterFrame exitFrame"
          + " frameConstructed frameLabel id3 init mouseLeave open paste removed removedFromStage"
          + " render resize scroll select selectAll soundComplete suspend tabChildrenChange"
          + " tabEnabledChange tabIndexChange textInteractionModeChange textureReady unload"
          + " videoFrame workerState";

  @Nullable String type;
  boolean bubbles;
  @Nullable Object target;
  @Nullable Object currentTarget;
  int phase = AT_TARGET;
  boolean isStopped;
  boolean isStoppedAtOnce;
  private boolean cancelable;
  private boolean isPrevented;

  public EventObject(Traits traits) {
    super(traits);
  }

  public static Definition define() {
    return Definition.ofClass("flash.events", "Event", EventObject.class)
        .instances(EventObject.class)
        .members(Constants.strings(TYPES))
        .members(
            """
            static const FULLSCREEN:String = "fullScreen"
            static const CONTEXT3D_CREATE:String = "context3DCreate"
            @init(type:String, bubbles:Boolean = false, cancelable:Boolean = false)
            get type():String
            get bubbles():Boolean
            get cancelable():Boolean
            get target():Object
            get currentTarget():Object
            get eventPhase():uint
            clone():Event -> copy
            toString():String -> text
            formatToString(className:String, ...properties):String
            stopPropagation():void
            stopImmediatePropagation():void
            preventDefault():void
            isDefaultPrevented():Boolean
            """);
  }

  public static Definition definePhases() {
    return Definition.ofClass("flash.events", "EventPhase", EventObject.class)
        .isFinal()
        .members(
            """
            static const CAPTURING_PHASE:uint = 1
            static const AT_TARGET:uint = 2
            static const BUBBLING_PHASE:uint = 3
            """);
  }

  public static EventObject of(Avm avm, String type, boolean bubbles) {
    avm.countObject();
    EventObject event = new EventObject(avm.type("Event"));
    event.init(type, bubbles, false);
    return event;
  }

  public final void init(@Nullable String eventType, boolean doesBubble, boolean isCancelable) {
    type = eventType;
    bubbles = doesBubble;
    cancelable = isCancelable;
  }

  public final @Nullable String getType() {
    return type;
  }

  public final boolean getBubbles() {
    return bubbles;
  }

  public final boolean getCancelable() {
    return cancelable;
  }

  public final @Nullable Object getTarget() {
    return target;
  }

  public final @Nullable Object getCurrentTarget() {
    return currentTarget;
  }

  public final int getEventPhase() {
    return phase;
  }

  public final @Nullable Object copy() {
    return avm().construct("Event", type, bubbles, cancelable);
  }

  public final String text() {
    return formatToString("Event", new Object[] {"type", "bubbles", "cancelable", "eventPhase"});
  }

  public final String formatToString(@Nullable String className, @Nullable Object[] properties) {
    StringBuilder text = new StringBuilder();
    Texts.append(avm(), text, "[" + className);
    for (Object property : properties) {
      String name = String.valueOf(Values.coerceString(property));
      Object value = get(name);
      String shown = value instanceof String string ? '"' + string + '"' : Values.toString(value);
      Texts.append(avm(), text, ' ' + name + '=' + shown);
    }
    return text.append(']').toString();
  }

  public final void stopPropagation() {
    isStopped = true;
  }

  public final void stopImmediatePropagation() {
    isStopped = true;
    isStoppedAtOnce = true;
  }

  public final void preventDefault() {
    isPrevented |= cancelable;
  }

  public final boolean isDefaultPrevented() {
    return isPrevented;
  }
}
