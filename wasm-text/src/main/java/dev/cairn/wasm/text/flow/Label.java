package dev.cairn.wasm.text.flow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A flat label, with the code from it to the next one: a node of its region's flow graph. */
public final class Label extends Target {
  int position;
  int firstStep;
  @Nullable Region region;

  /** Whether the code before this label runs on into it. */
  boolean fallenInto;

  final List<Step> code = new ArrayList<>();
  final List<Jump> outgoing = new ArrayList<>();
  final List<Jump> incoming = new ArrayList<>();

  /** Where control goes from the end of the code. It is one of {@link #outgoing}. */
  @Nullable Jump onward;

  /** If this heads a loop, the loop's other nodes; of an inner loop, its head alone. */
  @Nullable List<Label> loop;

  boolean reachable;

  /** Its place in the code that is written. */
  int order;

  // For the search for loops.
  @Nullable Object set;
  int visitNumber;
  int lowLink;
  int nextEdge;

  public boolean isDefined() {
    return region != null;
  }
}
