package dev.cairn.avm2.library.geom;

import static dev.cairn.avm2.library.geom.Shapes.present;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** An instance of Vector3D. Its fourth coordinate takes no part in the arithmetic. */
public class Vector3D extends ScriptObject {
  /** A guest can change these, so each machine has its own. */
  private record Axes(Vector3D x, Vector3D y, Vector3D z) {}

  public double x;
  public double y;
  public double z;
  public double w;

  public Vector3D(Traits traits) {
    super(traits);
  }

  public static Definition define() {
    return Definition.ofClass("flash.geom", "Vector3D", Vector3D.class)
        .instances(Vector3D.class)
        .members(
            """
            @init(x:Number = 0, y:Number = 0, z:Number = 0, w:Number = 0)
            static get X_AXIS():Vector3D -> xAxis
            static get Y_AXIS():Vector3D -> yAxis
            static get Z_AXIS():Vector3D -> zAxis
            static angleBetween(first:Vector3D, second:Vector3D):Number
            static distance(first:Vector3D, second:Vector3D):Number
            var x:Number
            var y:Number
            var z:Number
            var w:Number
            get length():Number
            get lengthSquared():Number
            clone():Vector3D -> copy
            copyFrom(other:Vector3D):void since=13
            setTo(x:Number, y:Number, z:Number):void since=13
            add(other:Vector3D):Vector3D -> plus
            subtract(other:Vector3D):Vector3D
            incrementBy(other:Vector3D):void
            decrementBy(other:Vector3D):void
            scaleBy(factor:Number):void
            negate():void
            project():void
            normalize():Number
            dotProduct(other:Vector3D):Number
            crossProduct(other:Vector3D):Vector3D
            equals(other:Vector3D, allFour:Boolean = false):Boolean -> isAt
            nearEquals(other:Vector3D, tolerance:Number, allFour:Boolean = false):Boolean
            toString():String -> text
            """);
  }

  private static Vector3D of(Avm avm, double x, double y, double z, double w) {
    avm.countObject();
    Vector3D vector = new Vector3D(avm.type("Vector3D"));
    vector.init(x, y, z, w);
    return vector;
  }

  private static Axes axes(Avm avm) {
    Axes axes = avm.state(Axes.class);
    if (axes == null) {
      axes = new Axes(of(avm, 1, 0, 0, 0), of(avm, 0, 1, 0, 0), of(avm, 0, 0, 1, 0));
      avm.setState(Axes.class, axes);
    }
    return axes;
  }

  public static Vector3D xAxis(Avm avm) {
    return axes(avm).x;
  }

  public static Vector3D yAxis(Avm avm) {
    return axes(avm).y;
  }

  public static Vector3D zAxis(Avm avm) {
    return axes(avm).z;
  }

  public static double angleBetween(@Nullable Vector3D first, @Nullable Vector3D second) {
    double lengths = present(first).getLength() * present(second).getLength();
    return Math.acos(present(first).dotProduct(second) / lengths);
  }

  public static double distance(@Nullable Vector3D first, @Nullable Vector3D second) {
    return present(first).subtract(second).getLength();
  }

  public final void init(double x, double y, double z, double w) {
    setTo(x, y, z);
    this.w = w;
  }

  public final void setTo(double x, double y, double z) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  public final double getLength() {
    return Math.sqrt(getLengthSquared());
  }

  public final double getLengthSquared() {
    return dotProduct(this);
  }

  public final Vector3D copy() {
    return of(avm(), x, y, z, w);
  }

  public final void copyFrom(@Nullable Vector3D given) {
    Vector3D other = present(given);
    setTo(other.x, other.y, other.z);
  }

  public final Vector3D plus(@Nullable Vector3D other) {
    Vector3D sum = of(avm(), x, y, z, 0);
    sum.incrementBy(other);
    return sum;
  }

  public final Vector3D subtract(@Nullable Vector3D other) {
    Vector3D difference = of(avm(), x, y, z, 0);
    difference.decrementBy(other);
    return difference;
  }

  public final void incrementBy(@Nullable Vector3D given) {
    Vector3D other = present(given);
    setTo(x + other.x, y + other.y, z + other.z);
  }

  public final void decrementBy(@Nullable Vector3D given) {
    Vector3D other = present(given);
    setTo(x - other.x, y - other.y, z - other.z);
  }

  public final void scaleBy(double factor) {
    setTo(x * factor, y * factor, z * factor);
  }

  public final void negate() {
    scaleBy(-1);
  }

  public final void project() {
    setTo(x / w, y / w, z / w);
  }

  /** Answers the length that this had. */
  public final double normalize() {
    double length = getLength();
    if (length == 0) {
      setTo(0, 0, 0);
    } else {
      setTo(x / length, y / length, z / length);
    }
    return length;
  }

  public final double dotProduct(@Nullable Vector3D given) {
    Vector3D other = present(given);
    return x * other.x + y * other.y + z * other.z;
  }

  public final Vector3D crossProduct(@Nullable Vector3D given) {
    Vector3D other = present(given);
    return of(
        avm(), y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x, 1);
  }

  public final boolean isAt(@Nullable Vector3D given, boolean allFour) {
    Vector3D other = present(given);
    return x == other.x && y == other.y && z == other.z && (!allFour || w == other.w);
  }

  /** The player compares the other's fourth coordinate with zero, and not with this one's. */
  public final boolean nearEquals(@Nullable Vector3D given, double tolerance, boolean allFour) {
    Vector3D other = present(given);
    double farthest =
        Math.max(Math.abs(x - other.x), Math.max(Math.abs(y - other.y), Math.abs(z - other.z)));
    return Math.max(farthest, allFour ? Math.abs(other.w) : 0) < tolerance;
  }

  public final String text() {
    String coordinates = Values.toString(x) + ", " + Values.toString(y) + ", " + Values.toString(z);
    return avm().counted("Vector3D(" + coordinates + ")");
  }
}
