package dev.cairn.avm2.link;

import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.MethodInfo;
import dev.cairn.avm2.runtime.Errors;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Bounds what a few bytes of a file can have copied: a method's code, or a base class's tables. */
final class LinkBudget {
  private static final int MOST_REPEATED = 1 << 22;
  private static final int MOST_INHERITED = 1 << 24;

  private final BitSet usedMethods = new BitSet();
  private long repeated;
  private long inherited;

  /** Each role of a method has a signature of its own, and is verified and compiled anew. */
  void useMethod(int index, MethodInfo info, @Nullable MethodBody body) {
    if (usedMethods.get(index)) {
      repeated += info.parameterTypes().length;
      if (body != null) {
        repeated += body.code().length + body.exceptions().size() + body.traits().size();
      }
      if (repeated > MOST_REPEATED) {
        throw Errors.tooLarge(
            "Functions that serve in several places repeat more than " + MOST_REPEATED + " bytes");
      }
    }
    usedMethods.set(index);
  }

  void inherit(int members) {
    inherited += members;
    if (inherited > MOST_INHERITED) {
      throw Errors.tooLarge(
          "The classes of a file inherit more than " + MOST_INHERITED + " members");
    }
  }
}
