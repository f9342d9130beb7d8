package dev.cairn.core.internal;

import org.jspecify.annotations.Nullable;

/**
 * The crews that running code answers to: its own instance's, and those of the instances whose
 * calls have led to it. It draws on the pools of all, and stops when any stops its member.
 *
 * @param member the meter by which this thread belongs to the crew
 */
record Crews(Crew crew, Meter member, @Nullable Crews next) {
  static boolean has(@Nullable Crews all, Crew crew) {
    return all != null && (all.crew == crew || has(all.next, crew));
  }

  /** These, and those of the others that are not among them. */
  static @Nullable Crews union(@Nullable Crews these, @Nullable Crews others) {
    Crews all = these;
    for (Crews other = others; other != null; other = other.next) {
      all = has(all, other.crew) ? all : new Crews(other.crew, other.member, all);
    }
    return all;
  }

  /** As {@link Pool#draw}, from every crew's fuel. */
  long drawFuel(long unused, long most) {
    long given = crew.fuel.draw(unused, most);
    if (next == null) {
      return given;
    }
    long byOthers = next.drawFuel(unused, Math.max(0, given));
    crew.fuel.draw(Math.max(0, given) - Math.max(0, byOthers), 0);
    return Math.min(given, byOthers);
  }

  long fuel() {
    return Math.min(crew.fuel.left(), next == null ? Meter.UNLIMITED : next.fuel());
  }

  /** Whether every crew had so many bytes. If not, none is charged. */
  boolean allocate(long bytes) {
    if (!crew.allocation.take(bytes)) {
      return false;
    }
    if (next == null || next.allocate(bytes)) {
      return true;
    }
    crew.allocation.draw(bytes, 0);
    return false;
  }

  /** Counts bytes that have been allocated already. */
  void allocated(long bytes) {
    crew.allocation.draw(-bytes, 0);
    if (next != null) {
      next.allocated(bytes);
    }
  }

  long allocation() {
    return Math.min(crew.allocation.left(), next == null ? Meter.UNLIMITED : next.allocation());
  }

  @Nullable RuntimeException stopReason() {
    RuntimeException reason = member.stopReason;
    return reason != null || next == null ? reason : next.stopReason();
  }

  // A leader has a clock of its own, which a loan passes on. A follower has the crew's deadline.

  long nanosLeft() {
    long left = member == crew.leader ? Meter.UNLIMITED : crew.nanosLeft();
    return next == null ? left : Math.min(left, next.nanosLeft());
  }

  void checkDeadline() {
    if (member != crew.leader) {
      crew.checkDeadline();
    }
    if (next != null) {
      next.checkDeadline();
    }
  }

  void holdIfLate() {
    if (member != crew.leader) {
      crew.holdIfLate(member);
    }
    if (next != null) {
      next.holdIfLate();
    }
  }
}
