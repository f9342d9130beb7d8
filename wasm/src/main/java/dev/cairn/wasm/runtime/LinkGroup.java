package dev.cairn.wasm.runtime;

import dev.cairn.core.internal.Meter;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * Instances that can call each other without passing through the host. A call from the host into
 * any of them starts the clock of each, and restores each one's depth when it ends, so that a guest
 * cannot escape its timeout by being called from another instance.
 */
public final class LinkGroup {
  private static final class Member extends WeakReference<Context> {
    final Meter meter;

    Member(Context context) {
      super(context);
      meter = context.meter;
    }
  }

  private final List<Member> members = new ArrayList<>();
  private final List<Member> limited = new ArrayList<>();

  /** The members that the host has called, and that have not returned. */
  private int entries;

  private int pruneAt = 16;

  private LinkGroup() {}

  /** Notes that an instance can reach the references that {@code holder} has or will get. */
  public static void share(Context context, External holder) {
    if (holder.user == null) {
      holder.user = context;
    } else {
      join(context, holder.user);
    }
  }

  /**
   * Notes that the host has put {@code function} where the users of {@code holder} can reach it.
   */
  public static void store(FuncRef function, External holder) {
    share(function.context, holder);
  }

  private static void join(Context first, Context second) {
    if (first == second) {
      return;
    }
    LinkGroup one = of(first);
    LinkGroup other = of(second);
    if (one != other) {
      LinkGroup larger = one.members.size() >= other.members.size() ? one : other;
      larger.absorb(larger == one ? other : one);
    }
  }

  private static LinkGroup of(Context context) {
    LinkGroup group = context.group();
    if (group == null) {
      group = new LinkGroup();
      Member member = new Member(context);
      group.members.add(member);
      if (context.metersCalls) {
        group.limited.add(member);
      }
      group.addEntries(context.isEntered() ? 1 : 0);
      context.joinGroup(group);
    }
    return group;
  }

  /** Groups can join while calls are under way in either. */
  private void absorb(LinkGroup other) {
    int ownEntries = entries;
    addEntries(other.entries);
    other.addEntries(ownEntries);
    for (Member member : other.members) {
      Context context = member.get();
      if (context != null) {
        context.joinGroup(this);
      }
    }
    members.addAll(other.members);
    limited.addAll(other.limited);
    if (members.size() >= pruneAt) {
      members.removeIf(member -> member.refersTo(null));
      limited.removeIf(member -> member.refersTo(null));
      pruneAt = 2 * members.size() + 16;
    }
  }

  private void addEntries(int count) {
    if (count > 0) {
      enter();
      entries += count - 1;
    }
  }

  void enter() {
    if (entries++ == 0) {
      for (int i = 0; i < limited.size(); i++) {
        limited.get(i).meter.holdClock();
      }
    }
  }

  void exit() {
    if (--entries == 0) {
      for (int i = 0; i < limited.size(); i++) {
        limited.get(i).meter.releaseClock();
      }
    }
  }

  /**
   * Spares later calls the work for an instance that is closed. Its code may still be in a table,
   * so its clock starts one last time and never stops.
   */
  void retire(Context context) {
    if (limited.removeIf(member -> member.refersTo(context))) {
      context.meter.holdClock();
    }
  }

  boolean isRunning() {
    return entries > 0;
  }

  /** The instances whose code may be on the stack of a call into {@code context}. */
  static List<Context> around(Context context) {
    List<Context> contexts = new ArrayList<>();
    contexts.add(context);
    LinkGroup group = context.group();
    if (group != null) {
      for (Member member : group.members) {
        Context peer = member.get();
        if (peer != null && peer != context) {
          contexts.add(peer);
        }
      }
    }
    return contexts;
  }
}
