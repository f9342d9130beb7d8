package dev.cairn.ngs.regex;

import java.util.BitSet;

/** One node of a compiled pattern. */
@SuppressWarnings("NullAway.Init") // The parser links every step that a match can leave.
final class Step {
  enum Kind {
    /** Matches nothing. It joins other steps. */
    EMPTY,
    /** Matches one byte of {@link #bytes}. */
    BYTE,
    /** Tries {@link #next}, and then {@link #other}. */
    CHOICE,
    /** Stores the position in register {@link #number}. */
    MARK,
    /**
     * Ends a pass through a loop. Register {@link #number} marks where the pass began, and the next
     * one where the loop did. Only the first pass may be empty, and then goes to {@link #other}.
     */
    REPEAT,
    /** Matches what group {@link #number} did. */
    BACK_REFERENCE,
    /** Tests the position. {@link #number} is the character that spells the test. */
    ASSERT,
    ACCEPT
  }

  final Kind kind;
  final int number;
  Step next;
  Step other;
  BitSet bytes;

  Step(Kind kind, int number) {
    this.kind = kind;
    this.number = number;
  }
}
