package dev.cairn.ngs.compile;

import dev.cairn.jvm.Label;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a function, with the kinds of the slots at the start of each.
 *
 * <p>Code that is reached with different stack depths or handlers, as a {@code finally} block is,
 * gets a block for each. So within a block both are constant.
 */
final class Plan {
  /** More blocks than this at one offset mean that the stack grows in a loop. */
  private static final int MAX_VERSIONS = 8;

  private static final int MAX_SCOPES = 1 << 12;

  static final class Block {
    final int pc;
    final int depth;
    final @Nullable Scope scope;
    final Operand[] entry;

    /** The JVM instructions of the latest rehearsal. */
    int size;

    @Nullable Label label;

    Block(int pc, int depth, @Nullable Scope scope, Operand[] entry) {
      this.pc = pc;
      this.depth = depth;
      this.scope = scope;
      this.entry = entry;
    }
  }

  /** The code between a {@code try_push} and its {@code try_pop}. */
  static final class Scope {
    final int id;
    final int target;
    final int depth;
    final @Nullable Scope outer;

    /** The slots that this handler or an outer one reads. */
    final int pinned;

    @Nullable Label label;

    /** The variable that holds the with-chain as it was at the {@code try_push}. */
    int withChain;

    Scope(int id, int target, int depth, @Nullable Scope outer, int pinned) {
      this.id = id;
      this.target = target;
      this.depth = depth;
      this.outer = outer;
      this.pinned = pinned;
    }
  }

  /** In the order of the code. */
  final TreeMap<Long, Block> blocks = new TreeMap<>();

  final List<Scope> scopes = new ArrayList<>();

  private final TreeMap<Long, Block> changed = new TreeMap<>();
  private final Map<Long, Scope> scopesByPlace = new HashMap<>();
  private final Map<Integer, Integer> versions = new HashMap<>();

  private static long key(int pc, int depth, @Nullable Scope scope) {
    return (long) pc << 32 | (long) depth << 16 | (scope == null ? 0 : scope.id);
  }

  /** The block that settled slots reach at an offset. Its entry state is widened to hold them. */
  Block reach(int pc, Slots slots, @Nullable Scope scope) {
    Long key = key(pc, slots.depth, scope);
    Block block = blocks.get(key);
    if (block == null) {
      int version = versions.getOrDefault(pc, 0);
      if (version == MAX_VERSIONS) {
        throw new NeedsFrame();
      }
      versions.put(pc, version + 1);
      block = new Block(pc, slots.depth, scope, slots.snapshot());
      blocks.put(key, block);
      changed.put(key, block);
    } else if (slots.mergeInto(block.entry)) {
      changed.put(key, block);
    }
    return block;
  }

  /** A block that has not been rehearsed with its present entry state, or null. */
  @Nullable Block nextChanged() {
    return changed.isEmpty() ? null : changed.pollFirstEntry().getValue();
  }

  /** The scope that the {@code try_push} at an offset opens. */
  Scope open(int pc, int target, Slots slots, @Nullable Scope outer) {
    Long key = key(pc, slots.depth, outer);
    Scope scope = scopesByPlace.get(key);
    if (scope == null) {
      if (scopes.size() == MAX_SCOPES) {
        throw new NeedsFrame();
      }
      scope = new Scope(scopes.size() + 1, target, slots.depth, outer, slots.liveCount());
      scopes.add(scope);
      scopesByPlace.put(key, scope);
    }
    return scope;
  }

  long size() {
    long size = 0;
    for (Block block : blocks.values()) {
      size += block.size;
    }
    return size;
  }
}
