package dev.cairn.ngs;

import dev.cairn.ngs.io.Utf8;
import dev.cairn.ngs.runtime.Conversions;
import dev.cairn.ngs.runtime.Elements;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Properties;
import dev.cairn.ngs.runtime.Special;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A value of one guest. Strings, arrays and objects are live: they show what the guest stores
 * later. The conversions are the guest's own, so they may run its code and fail as a call does.
 */
public final class NgsValue {
  final NgsInstance owner;
  final Object value;

  NgsValue(NgsInstance owner, Object value) {
    this.owner = owner;
    this.value = value;
  }

  /** What {@code typeof} gives, such as {@code number}, {@code undefined} or {@code #array}. */
  public String type() {
    return Conversions.typeName(value);
  }

  /** Whether this is null or undefined. */
  public boolean isNull() {
    return value instanceof Special;
  }

  /** Whether a condition takes this for true. */
  public boolean asBoolean() {
    return Conversions.isTrue(value);
  }

  /** This value as the operand of a bit operation. */
  public int asInt() {
    return owner.enter(() -> Conversions.toInt32(owner.realm, value));
  }

  public double asDouble() {
    return owner.enter(() -> Conversions.toDouble(owner.realm, value));
  }

  /** The bytes of this value's string. */
  public byte[] asBytes() {
    JsString string = owner.enter(() -> Conversions.toJsString(owner.realm, value));
    return Arrays.copyOf(string.bytes(), string.length());
  }

  /** This value's string, read as UTF-8. */
  public String asString() {
    return new String(asBytes(), StandardCharsets.UTF_8);
  }

  /** {@code value.name}, such as {@code length}. */
  public NgsValue get(String name) {
    return new NgsValue(
        owner, owner.enter(() -> Properties.load(owner.realm, value, Utf8.toGuest(name))));
  }

  /** {@code value[index]}. */
  public NgsValue get(int index) {
    return new NgsValue(owner, owner.enter(() -> Elements.load(owner.realm, value, index)));
  }

  /** For logs and debuggers: it runs no guest code, and shows only the type of a compound value. */
  @Override
  public String toString() {
    if (value instanceof JsString string) {
      return new String(string.bytes(), 0, string.length(), StandardCharsets.UTF_8);
    } else if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    return value == Special.NULL ? "null" : type();
  }
}
