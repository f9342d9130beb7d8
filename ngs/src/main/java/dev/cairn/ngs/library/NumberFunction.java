package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Conversions;
import dev.cairn.ngs.runtime.JsArray;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.NumberParser;
import dev.cairn.ngs.runtime.Numbers;
import dev.cairn.ngs.runtime.Realm;

/** The global functions that make or test a number. */
final class NumberFunction extends GlobalFunction {
  NumberFunction(Realm realm, String name) {
    super(realm, name);
  }

  @Override
  protected Object apply(Arguments call) {
    Object value = call.expect(1, name.equals("parseInt") ? 2 : 1).get(0);
    return switch (name) {
      case "parseInt" -> parseInt(call);
      case "parseFloat" -> Double.valueOf(NumberParser.parseFloat(call.toJsString(0).text(realm)));
      case "int" -> Integer.valueOf(toInt(value));
      case "float" -> Double.valueOf(toFloat(value));
      case "isInt" -> Boolean.valueOf(value instanceof Integer);
      case "isFloat" -> Boolean.valueOf(value instanceof Double real && !real.isNaN());
      case "isNaN" -> Boolean.valueOf(Double.isNaN(call.toDouble(0)));
      default -> Boolean.valueOf(Double.isFinite(call.toDouble(0)));
    };
  }

  private Object parseInt(Arguments call) {
    String text = call.toJsString(0).text(realm);
    return Numbers.box(NumberParser.parseInt(text, Conversions.toInt32(realm, call.get(1))));
  }

  private int toInt(Object value) {
    if (value instanceof JsString string) {
      long number = NumberParser.parseInt(string.text(realm), 0);
      return Numbers.isInt(number) ? (int) number : 0;
    }
    return Numbers.truncate(toFloat(value));
  }

  private double toFloat(Object value) {
    double number;
    if (value instanceof JsString string) {
      number = NumberParser.parseFloat(string.text(realm));
    } else {
      number = value instanceof JsArray array ? array.length() : Conversions.toDouble(realm, value);
    }
    return Double.isNaN(number) ? 0 : number;
  }
}
