package dev.cairn.avm2.library.events;

import dev.cairn.avm2.library.Constants;
import dev.cairn.avm2.library.DataClasses;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instance of one of Event's subclasses. They only add properties, which their constructors take
 * in order. The machine sends none of them, but frameworks extend them and send their own.
 */
public class DetailedEvent extends EventObject {
  /** A class: its base, whether it bubbles by default, its constants, and all its properties. */
  private record Shape(String base, boolean bubbles, String types, List<String> properties) {
    Shape(String base, boolean bubbles, String types, String... properties) {
      this(base, bubbles, types, List.of(properties));
    }
  }

  public @Nullable String text = "";
  public int errorID;
  public double bytesLoaded;
  public double bytesTotal;
  public double localX = Double.NaN;
  public double localY = Double.NaN;
  public @Nullable Object relatedObject;
  public boolean ctrlKey;
  public boolean altKey;
  public boolean shiftKey;
  public boolean buttonDown;
  public int delta;
  public int charCode;
  public int keyCode;
  public int keyLocation;

  public DetailedEvent(Traits traits) {
    super(traits);
  }

  private static Shape shapeOf(String name) {
    return switch (name) {
      case "TextEvent" -> new Shape("Event", false, "link textInput", "text:String");
      case "ErrorEvent" -> new Shape("TextEvent", false, "error", "text:String", "errorID:int");
      case "IOErrorEvent" ->
          new Shape("ErrorEvent", false, "ioError", "text:String", "errorID:int");
      case "ProgressEvent" ->
          new Shape(
              "Event", false, "progress socketData", "bytesLoaded:Number", "bytesTotal:Number");
      case "FocusEvent" ->
          new Shape(
              "Event",
              true,
              "focusIn focusOut keyFocusChange mouseFocusChange",
              "relatedObject:InteractiveObject",
              "shiftKey:Boolean",
              "keyCode:uint");
      case "KeyboardEvent" ->
          new Shape(
              "Event",
              true,
              "keyDown keyUp",
              "charCode:uint",
              "keyCode:uint",
              "keyLocation:uint",
              "ctrlKey:Boolean",
              "altKey:Boolean",
              "shiftKey:Boolean");
      case "MouseEvent" ->
          new Shape(
              "Event",
              true,
              "click contextMenu doubleClick mouseDown mouseMove mouseOut mouseOver mouseUp"
                  + " mouseWheel rollOut rollOver",
              "localX:Number",
              "localY:Number",
              "relatedObject:InteractiveObject",
              "ctrlKey:Boolean",
              "altKey:Boolean",
              "shiftKey:Boolean",
              "buttonDown:Boolean",
              "delta:int");
      default -> throw new IllegalArgumentException(name);
    };
  }

  public static Definition define(String name) {
    Shape shape = shapeOf(name);
    return Definition.ofClass("flash.events", name, DetailedEvent.class)
        .extending(shape.base())
        .instances(DetailedEvent.class)
        .members(Constants.strings(shape.types()))
        .members(
            "@init(type:String, bubbles:Boolean = "
                + shape.bubbles()
                + ", cancelable:Boolean = false, ...details) -> initDetails")
        .members("clone():Event -> copyDetails\ntoString():String -> textOfDetails")
        .members("property " + String.join("\nproperty ", shape.properties()));
  }

  private List<String> propertyNames() {
    List<String> names = new ArrayList<>();
    for (Trait property : DataClasses.propertiesOf(this)) {
      names.add(property.name);
    }
    return names;
  }

  public final void initDetails(
      @Nullable String eventType,
      boolean doesBubble,
      boolean cancelable,
      @Nullable Object[] details) {
    init(eventType, doesBubble, cancelable);
    DataClasses.assignInOrder(this, details);
  }

  public final @Nullable Object copyDetails() {
    ArrayObject arguments = avm().newArray(type, bubbles, getCancelable());
    for (String name : propertyNames()) {
      arguments.push(get(name));
    }
    return traits.nearestBuiltin().classObject().construct(arguments.toArray());
  }

  public final String textOfDetails() {
    List<String> names = new ArrayList<>(List.of("type", "bubbles", "cancelable", "eventPhase"));
    names.addAll(propertyNames());
    return formatToString(traits.nearestBuiltin().name, names.toArray());
  }
}
