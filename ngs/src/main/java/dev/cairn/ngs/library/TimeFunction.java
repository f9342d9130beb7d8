package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Conversions;
import dev.cairn.ngs.runtime.Realm;
import dev.cairn.ngs.runtime.Thrown;

/** ECMAScript's helpers for dates, which the original has as globals that compute in 32 bits. */
final class TimeFunction extends GlobalFunction {
  private static final double LATEST_TIME = 8.64e15;

  TimeFunction(Realm realm, String name) {
    super(realm, name);
  }

  @Override
  protected Object apply(Arguments call) {
    int expected =
        switch (name) {
          case "MakeTime" -> 4;
          case "MakeDay" -> 3;
          case "MakeDate" -> 2;
          default -> 1;
        };
    if (call.count != expected) {
      throw error("illegal amount of argument");
    }
    boolean finite = true;
    for (int i = 0; i < expected; i++) {
      if (!(call.get(i) instanceof Number number)) {
        throw error("illegal argument");
      }
      finite &= Double.isFinite(number.doubleValue());
    }
    return finite ? compute(call) : Double.NaN;
  }

  private double compute(Arguments call) {
    int[] parts = new int[call.count];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = Conversions.toInt32(realm, call.get(i));
    }
    return switch (name) {
      case "MakeTime" -> ((parts[0] * 60 + parts[1]) * 60 + parts[2]) * 1000 + parts[3];
      case "MakeDate" -> parts[0] * 86_400_000 + parts[1];
      case "TimeClip" -> Math.abs(call.toDouble(0)) > LATEST_TIME ? Double.NaN : call.toDouble(0);
      default -> throw error("not implemented yet");
    };
  }

  private Thrown error(String problem) {
    return Thrown.error(name + ": " + problem);
  }
}
