package dev.cairn.wasm.compiler.passes;

/** The passes, in the order in which they run. Each takes time in proportion to the body. */
public enum Pass {
  /** Keeps the JIT from dropping arithmetic that must make a NaN quiet. */
  NANS,
  /** Lets the interpreter hand over a call that is in a long loop. */
  RESUME,
  /** Chooses the loops whose accesses are written in place. */
  PLACE,
  /** Shapes loops so that the JIT counts them, and makes them notice a deadline. */
  LOOPS,
  /** Makes calls and long stretches of code notice a deadline. */
  ALARMS,
  /** Drops and merges checks of the memory's size. */
  BOUNDS;

  public void run(Unit unit) {
    switch (this) {
      case NANS -> QuietNans.add(unit);
      case RESUME -> ResumeEntries.add(unit);
      case PLACE -> Placement.choose(unit);
      case LOOPS -> new LoopShaping(unit).run();
      case ALARMS -> Alarms.add(unit);
      case BOUNDS -> new BoundsChecks(unit).run();
    }
  }
}
