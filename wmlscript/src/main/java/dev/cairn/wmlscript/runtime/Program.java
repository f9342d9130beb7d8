package dev.cairn.wmlscript.runtime;

import dev.cairn.wmlscript.verify.VerifiedUnit;

/** A verified unit with its code. */
public interface Program {
  VerifiedUnit verified();

  /** A function, compiled with or without the checks for fuel, time and interruption. */
  Entry entry(int function, boolean withChecks);
}
