package dev.cairn.wmlscript.runtime;

import dev.cairn.core.internal.SourceText;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.url.Url;
import java.util.HashMap;
import java.util.Map;

/** A unit at its URL, within one instance. */
public final class LinkedUnit {
  private static final int OFFSET_BITS = 21;

  final String name;
  final Url url;
  final Program compiled;

  /** The constants as values: a float that is not finite, or not supported, is invalid. */
  final Object[] constants;

  /** The units that this one has called and been let into, by the index of the URL. */
  final Map<Integer, LinkedUnit> callees = new HashMap<>();

  /** A deep stack repeats a few frames many times. */
  private final Map<Integer, String> descriptions = new HashMap<>();

  LinkedUnit(String name, Url url, Program compiled, Machine machine) {
    this.name = name;
    this.url = url;
    this.compiled = compiled;
    this.constants = compiled.verified().constants().clone();
    for (int i = 0; i < constants.length; i++) {
      constants[i] = Conversions.fromHost(constants[i], machine);
    }
  }

  /** Packs a place in a unit's code into the int that compiled code records. */
  public static int site(int function, int offset) {
    return (function << OFFSET_BITS) | offset;
  }

  /** A frame of the guest's stack: the function, and its line or its offset in the file. */
  String describe(int site) {
    return descriptions.computeIfAbsent(site, this::newDescription);
  }

  private String newDescription(int site) {
    Unit unit = compiled.verified().unit();
    Function function = unit.functions().get(site >> OFFSET_BITS);
    int place = function.placeOf(site & ((1 << OFFSET_BITS) - 1));
    SourceText source = unit.source();
    String where = source == null ? ", byte " + place : ":" + source.line(place);
    return function.name() + " (" + name + where + ")";
  }
}
