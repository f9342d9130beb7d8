package dev.cairn.wasm.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;

/**
 * The types of a module that is decoded only to be shown. A reader that has these lets invalid
 * declarations pass, and gets a stand-in for a type that is not defined.
 */
final class LenientTypes extends ArrayList<DefinedType> {
  private final transient Map<Integer, DefinedType> standIns = new HashMap<>();
  private final transient Map<DefinedType, Integer> indices;

  LenientTypes(Map<DefinedType, Integer> indices) {
    this.indices = indices;
  }

  /** A type that is equal to no other, and whose index is this one. */
  DefinedType standIn(int index) {
    DefinedType type = standIns.get(index);
    if (type == null) {
      type = new RecGroup(1).member(0);
      standIns.put(index, type);
      indices.put(type, index);
    }
    return type;
  }

  @Override
  public DefinedType get(int index) {
    return index >= 0 && index < size() ? super.get(index) : standIn(index);
  }
}
