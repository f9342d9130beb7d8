package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.ValType;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which instances can reach one instance's functions or memory, and which it can reach. A closed
 * instance keeps its memory while an open one can reach it.
 */
public final class Links {
  /** Instances on different threads may link to one library, which is rare and brief. */
  private static final Object LOCK = new Object();

  /** Refers to nothing for a table or a global that the host made. */
  private final WeakReference<@Nullable Context> instance;

  private final boolean byHost;
  private Set<Links> holders = Collections.emptySet();
  private Set<Links> held = Collections.emptySet();
  private int pruneAt = 16;

  Links(@Nullable Context context) {
    instance = new WeakReference<>(context);
    byHost = context == null;
  }

  /** Notes that an instance can reach {@code external}, and maybe leave its own functions there. */
  public static void share(Context context, External external) {
    synchronized (LOCK) {
      Links other = external.links();
      context.links.hold(other);
      if (takesReferences(external)) {
        other.hold(context.links);
      }
    }
  }

  /**
   * Notes that the host has put {@code function} where the users of {@code holder} can reach it.
   */
  public static void store(FuncRef function, External holder) {
    synchronized (LOCK) {
      holder.links().hold(function.context.links);
    }
  }

  private static boolean takesReferences(External external) {
    if (external instanceof FuncRef function) {
      return Shape.references(function.type.params()) + Shape.references(function.type.results())
          > 0;
    }
    ValType type = external instanceof GlobalCell global ? global.type : null;
    return external instanceof TableStore || (type != null && type.isReference());
  }

  private void hold(Links other) {
    if (other != this && !held.contains(other)) {
      held = held.isEmpty() ? new HashSet<>() : held;
      other.holders = other.holders.isEmpty() ? new HashSet<>() : other.holders;
      held.add(other);
      other.holders.add(this);
      prune();
      other.prune();
    }
  }

  /** Forgets instances that were collected without being closed. */
  private void prune() {
    if (holders.size() + held.size() >= pruneAt) {
      for (Links other : neighbours()) {
        if (other.wasCollected()) {
          other.unlink();
        }
      }
      pruneAt = 2 * (holders.size() + held.size()) + 16;
    }
  }

  private boolean wasCollected() {
    return instance.refersTo(null) && !byHost;
  }

  private List<Links> neighbours() {
    List<Links> all = new ArrayList<>(holders);
    all.addAll(held);
    return all;
  }

  private void unlink() {
    for (Links other : neighbours()) {
      other.holders.remove(this);
      other.held.remove(this);
    }
    holders = Collections.emptySet();
    held = Collections.emptySet();
  }

  /** Frees the memory of a closed instance, and of those that it held, unless one is in reach. */
  static void releaseUnreachable(Context closed) {
    List<Context> unreachable = new ArrayList<>();
    synchronized (LOCK) {
      List<Links> candidates = new ArrayList<>(List.of(closed.links));
      for (int i = 0; i < candidates.size(); i++) {
        for (Links links : candidates.get(i).holdersIfAllClosed()) {
          Context context = links.instance.get();
          if (context != null) {
            unreachable.add(context);
          }
          candidates.addAll(links.held);
          links.unlink();
        }
      }
    }
    for (Context context : unreachable) {
      context.release();
    }
  }

  /** This and all that can reach it, or nothing if one of them is open or running. */
  private List<Links> holdersIfAllClosed() {
    List<Links> found = new ArrayList<>(List.of(this));
    Set<Links> seen = new HashSet<>(found);
    if (isInUse()) {
      return List.of();
    }
    for (int i = 0; i < found.size(); i++) {
      for (Links holder : found.get(i).holders) {
        if (holder.isInUse()) {
          return List.of();
        }
        if (seen.add(holder)) {
          found.add(holder);
        }
      }
    }
    return found;
  }

  private boolean isInUse() {
    Context context = instance.get();
    return context != null && (!context.isClosed() || context.isRunning());
  }

  /** Notes a call that came by a way that nothing had noted, such as a field of a struct. */
  static void call(Context caller, Context callee) {
    synchronized (LOCK) {
      caller.links.hold(callee.links);
    }
  }

  /** The instances whose code may be on the stack of a call into {@code context}. */
  static List<Context> around(Context context) {
    List<Context> contexts = new ArrayList<>();
    synchronized (LOCK) {
      List<Links> found = new ArrayList<>(List.of(context.links));
      Set<Links> seen = new HashSet<>(found);
      for (int i = 0; i < found.size(); i++) {
        Context peer = found.get(i).instance.get();
        if (peer != null) {
          contexts.add(peer);
        }
        for (Links other : found.get(i).held) {
          if (seen.add(other)) {
            found.add(other);
          }
        }
      }
    }
    return contexts;
  }
}
