package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.lexical.NumberText;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/**
 * The class Number. From version 16 it repeats the members of Math, and inherits their Java
 * methods.
 */
public final class NumberClass extends MathClass {
  /** Exact decimal arithmetic takes as long as this many instructions, and more far from 1. */
  private static final int FORMATTING_WORK = 200;

  private static final int WORK_PER_BINARY_EXPONENT = 4;

  private NumberClass() {}

  public static Definition defineNumber() {
    return withFormatting(Definition.ofClass("", "Number", NumberClass.class))
        .members(
            """
            @call(...arguments) -> toNumber
            @construct(...arguments) -> toNumber
            static const NaN:Number = NaN
            static const NEGATIVE_INFINITY:Number = -Infinity
            static const POSITIVE_INFINITY:Number = Infinity
            static const MIN_VALUE:Number = 4.9e-324
            static const MAX_VALUE:Number = 1.7976931348623157e308
            AS3 valueOf():Number -> itself
            proto toString(radix = 10):String -> numberText
            proto toLocaleString(radix = 10):String -> numberText
            proto valueOf() -> numberValue
            """)
        .members(MathClass.MEMBERS.replace("\n", " since=16\n"));
  }

  /** Defines int or uint. */
  public static Definition defineInteger(String name) {
    String members =
        """
        @call(...arguments) -> #Of
        @construct(...arguments) -> #Of
        AS3 valueOf():# -> bits
        proto toString(radix = 10):String -> #Text
        proto toLocaleString(radix = 10):String -> #Text
        proto valueOf() -> #Value
        """;
    return withFormatting(Definition.ofClass("", name, NumberClass.class))
        .members(members.replace("#", name))
        .members(
            name.equals("int")
                ? "static const MIN_VALUE:int = -2147483648\nstatic const MAX_VALUE:int = 0x7fffffff"
                : "static const MIN_VALUE:uint = 0\nstatic const MAX_VALUE:uint = 0xffffffff");
  }

  private static Definition withFormatting(Definition definition) {
    return definition
        .isFinal()
        .members(
            """
            static const length:int = 1
            AS3 toString(radix = 10):String -> text
            AS3 proto toExponential(digits = 0):String
            AS3 proto toPrecision(digits = 0):String
            AS3 proto toFixed(digits = 0):String
            """);
  }

  public static Object toNumber(@Nullable Object[] arguments) {
    return arguments.length == 0 ? (Object) 0 : Values.number(Values.toNumber(arguments[0]));
  }

  public static Object intOf(@Nullable Object[] arguments) {
    return Values.toInt(Values.argument(arguments, 0));
  }

  public static Object uintOf(@Nullable Object[] arguments) {
    return Values.uint(Values.toInt(Values.argument(arguments, 0)));
  }

  public static double itself(double self) {
    return self;
  }

  public static int bits(double self) {
    return Values.toInt(self);
  }

  public static String text(Avm avm, double self, @Nullable Object radixValue) {
    int radix = Values.toInt(radixValue);
    if (radix == 10 || !Double.isFinite(self)) {
      return Values.toString(self);
    }
    if (radix < 2 || radix > 36) {
      throw Errors.rangeError(1003, radix);
    }
    return avm.counted(Texts.scanned(avm, NumberText.format(self, radix)));
  }

  public static String numberText(Avm avm, Object self, @Nullable Object radix) {
    return receiverText(avm, self, "Number", radix);
  }

  public static String intText(Avm avm, Object self, @Nullable Object radix) {
    return receiverText(avm, self, "int", radix);
  }

  /** Unlike its {@code valueOf}, the {@code toString} of uint takes any number. */
  public static String uintText(Avm avm, Object self, @Nullable Object radix) {
    return receiverText(avm, self, Values.isNumber(self) ? "Number" : "uint", radix);
  }

  private static String receiverText(Avm avm, Object self, String type, @Nullable Object radix) {
    Object value = Primitives.receiver(avm, self, type, "toString", 0);
    return self instanceof ScriptObject ? "0" : text(avm, Values.toNumber(value), radix);
  }

  public static Object numberValue(Avm avm, Object self) {
    return Primitives.receiver(avm, self, "Number", "valueOf", 0);
  }

  public static Object intValue(Avm avm, Object self) {
    return Primitives.receiver(avm, self, "int", "valueOf", 0);
  }

  public static Object uintValue(Avm avm, Object self) {
    return Primitives.receiver(avm, self, "uint", "valueOf", 0);
  }

  public static String toExponential(Avm avm, double self, @Nullable Object digits) {
    int count = digitCount(avm, self, digits, 0);
    return Double.isFinite(self) ? NumberText.exponential(self, count) : Values.toString(self);
  }

  public static String toPrecision(Avm avm, double self, @Nullable Object digits) {
    if (Values.isNullish(digits)) {
      return Values.toString(self);
    }
    int count = digitCount(avm, self, digits, 1);
    return Double.isFinite(self) ? NumberText.precision(self, count) : Values.toString(self);
  }

  public static String toFixed(Avm avm, double self, @Nullable Object digits) {
    int count = digitCount(avm, self, digits, 0);
    return Double.isFinite(self)
        ? NumberText.fixed(self, count, avm.swfVersion < 15)
        : Values.toString(self);
  }

  private static int digitCount(Avm avm, double self, @Nullable Object digits, int least) {
    int exponent = self == 0 ? 0 : Math.abs(Math.getExponent(self));
    avm.work(FORMATTING_WORK + (long) WORK_PER_BINARY_EXPONENT * exponent);
    int count = Values.toInt(digits);
    if (count < least || count > least + 20) {
      throw Errors.rangeError(1002);
    }
    return count;
  }
}
