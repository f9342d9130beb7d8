package dev.cairn.avm2.player.display;

import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Objects off the stage that go on playing. Idle ones are not held, so they can be collected. */
final class Orphans {
  /** By when they came to be without a parent. */
  private final TreeMap<Long, DisplayObject> byRank = new TreeMap<>();

  private long lastRank;

  /** Takes an object that has no parent. One that a timeline removed only ends its frame. */
  void add(DisplayObject orphan) {
    orphan.orphanRank = orphan.orphanRank != 0 ? orphan.orphanRank : ++lastRank;
    byRank.put(orphan.orphanRank, orphan);
  }

  /** Says that an object, which may be within an idle orphan, has work again. */
  void wake(DisplayObject object) {
    DisplayObject top = object.top();
    if (top.orphanRank != 0) {
      byRank.put(top.orphanRank, top);
    }
  }

  void forEach(Consumer<DisplayObject> action) {
    for (DisplayObject orphan : List.copyOf(byRank.values())) {
      orphan.avm().work(1);
      if (orphan.parent == null) {
        action.accept(orphan);
      }
    }
  }

  /** At the end of a frame. An idle one keeps its rank, for when it wakes. */
  void dropIdle() {
    for (DisplayObject orphan : List.copyOf(byRank.values())) {
      if (orphan.parent != null || !orphan.isPlacedByCode) {
        byRank.remove(orphan.orphanRank);
        orphan.orphanRank = 0;
      } else if (!orphan.isBusy()) {
        byRank.remove(orphan.orphanRank);
      }
    }
  }
}
