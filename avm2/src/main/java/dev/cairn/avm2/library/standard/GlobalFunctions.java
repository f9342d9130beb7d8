package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.lexical.NumberParser;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The constants of the top level, and its functions for numbers and output. */
public final class GlobalFunctions {
  private GlobalFunctions() {}

  /** {@code print} is the name that programs for Adobe's shell use. */
  public static Definition define() {
    return Definition.ofPackage("", GlobalFunctions.class)
        .members(
            """
            const NaN:Number = NaN
            const Infinity:Number = Infinity
            const undefined = undefined
            trace(...values):void
            print(...values):void -> trace
            isNaN(value:Number = NaN):Boolean
            isFinite(value:Number = NaN):Boolean
            parseInt(text:String = "NaN", radix:int = 0):Number
            parseFloat(text:String = "NaN"):Number
            """);
  }

  public static void trace(Avm avm, @Nullable Object[] values) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      Texts.append(avm, line.append(i == 0 ? "" : " "), Values.toString(values[i]));
    }
    avm.trace(line.toString());
  }

  public static boolean isNaN(double value) {
    return Double.isNaN(value);
  }

  public static boolean isFinite(double value) {
    return Double.isFinite(value);
  }

  public static double parseInt(Avm avm, @Nullable String text, int radix) {
    return NumberParser.parseInt(Texts.scanned(avm, text), radix);
  }

  public static double parseFloat(Avm avm, @Nullable String text) {
    return NumberParser.parseFloat(Texts.scanned(avm, text), avm.swfVersion < 11);
  }
}
