package dev.cairn.avm2.library.display;

import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** An instance of DisplayObject. */
public class DisplayObject extends Dispatcher {
  private static final double TWIPS_PER_PIXEL = 20;

  public @Nullable String name;

  public double width;
  public double height;

  public double scaleX = 1;
  public double scaleY = 1;
  public double alpha = 1;
  public boolean visible = true;
  public boolean cacheAsBitmap;
  public boolean mouseEnabled = true;
  public boolean tabEnabled;
  public boolean doubleClickEnabled;
  public int tabIndex = -1;
  public @Nullable Object mask;
  public @Nullable Object filters;

  @Nullable Container parent;
  private @Nullable ScriptObject graphics;
  private double x;
  private double y;
  private double rotation;

  public DisplayObject(Traits traits) {
    super(traits);
    name = "instance" + Player.of(traits.avm).nextInstanceNumber();
    filters = traits.avm.newArray();
  }

  public static Definition defineDisplayObject() {
    return Definition.ofClass("flash.display", "DisplayObject", DisplayObject.class)
        .extending("EventDispatcher")
        .instances(DisplayObject.class)
        .members(
            """
            @init() -> requireConcrete
            property name:String
            get x():Number
            set x(value:Number)
            get y():Number
            set y(value:Number)
            property width:Number
            property height:Number
            get rotation():Number
            set rotation(value:Number)
            property scaleX:Number
            property scaleY:Number
            property alpha:Number
            property visible:Boolean
            property cacheAsBitmap:Boolean
            property mask:DisplayObject
            property filters:Array
            get parent():DisplayObjectContainer
            get root():DisplayObject
            get stage():Stage
            get loaderInfo():LoaderInfo
            """);
  }

  public static Definition defineInteractive() {
    return Definition.ofClass("flash.display", "InteractiveObject", DisplayObject.class)
        .extending("DisplayObject")
        .members(
            """
            property mouseEnabled:Boolean
            property tabEnabled:Boolean
            property tabIndex:int
            property doubleClickEnabled:Boolean
            """);
  }

  public static Definition defineShape() {
    return Definition.ofClass("flash.display", "Shape", DisplayObject.class)
        .extending("DisplayObject")
        .members("get graphics():Graphics");
  }

  /** Refuses an object whose nearest built-in class is an abstract one, or Stage. */
  public final void requireConcrete() {
    switch (traits.nearestBuiltin().name) {
      case "DisplayObject", "InteractiveObject", "DisplayObjectContainer", "Stage" ->
          throw Errors.argumentError(2012, traits.name + "$");
      default -> {}
    }
  }

  @Override
  protected final @Nullable Dispatcher container() {
    return parent;
  }

  public final double getX() {
    return x;
  }

  public final void setX(double value) {
    x = inTwips(value);
  }

  public final double getY() {
    return y;
  }

  public final void setY(double value) {
    y = inTwips(value);
  }

  /** A position is an int of twentieths of a pixel. What does not fit becomes the least int. */
  private static double inTwips(double pixels) {
    double twips = pixels * TWIPS_PER_PIXEL;
    return (Math.abs(twips) < 0x1p31 ? (int) twips : Integer.MIN_VALUE) / TWIPS_PER_PIXEL;
  }

  public final double getRotation() {
    return rotation;
  }

  /** Brings the angle within half a turn of zero. */
  public final void setRotation(double degrees) {
    double angle = degrees % 360;
    rotation = angle > 180 ? angle - 360 : angle < -180 ? angle + 360 : angle;
  }

  public final ScriptObject getGraphics() {
    if (graphics == null) {
      graphics = new ScriptObject(avm().type("Graphics"));
    }
    return graphics;
  }

  public final @Nullable Container getParent() {
    return parent;
  }

  public final @Nullable Stage getStage() {
    DisplayObject top = this;
    while (top.parent != null) {
      avm().work(1);
      top = top.parent;
    }
    return top instanceof Stage stage ? stage : null;
  }

  /** The movie's root if this is in it, and otherwise the stage if this is on it. */
  public final @Nullable DisplayObject getRoot() {
    DisplayObject root = Player.of(avm()).root;
    return root instanceof Container movie && movie.contains(this) ? root : getStage();
  }

  public final @Nullable LoaderInfo getLoaderInfo() {
    return getRoot() == null ? null : Player.of(avm()).loaderInfo();
  }
}
