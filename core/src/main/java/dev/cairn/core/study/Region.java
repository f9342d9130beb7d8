package dev.cairn.core.study;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** A named amount that holds smaller ones: bytes of a file, or samples of a stack. */
public final class Region {
  public final String name;
  private final Map<String, Region> children = new LinkedHashMap<>();
  private long amount;

  public Region(String name) {
    this.name = name;
  }

  /** The child of this name, which is made if there is none. */
  public Region child(String childName) {
    Region child = children.get(childName);
    if (child == null) {
      child = new Region(childName);
      children.put(childName, child);
    }
    return child;
  }

  /** Adds to this region's amount, which includes its children's, and to no other's. */
  public Region add(long more) {
    amount += more;
    return this;
  }

  /** Adds an amount to each region on a path below this one. */
  public void addBelow(Iterable<String> path, long more) {
    Region at = this;
    for (String step : path) {
      at = at.child(step).add(more);
    }
  }

  public long amount() {
    return amount;
  }

  public Collection<Region> children() {
    return children.values();
  }
}
