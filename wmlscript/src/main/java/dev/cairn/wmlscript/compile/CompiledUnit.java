package dev.cairn.wmlscript.compile;

import dev.cairn.wmlscript.runtime.Entry;
import dev.cairn.wmlscript.runtime.Program;
import dev.cairn.wmlscript.verify.VerifiedUnit;

/** A verified unit with its JVM code, which all its instances share. Thread-safe. */
public final class CompiledUnit implements Program {
  private final VerifiedUnit verified;
  private final UnitLoader plain;
  private final UnitLoader metered;

  public CompiledUnit(VerifiedUnit verified) {
    this.verified = verified;
    this.plain = new UnitLoader(verified, false);
    this.metered = new UnitLoader(verified, true);
  }

  @Override
  public VerifiedUnit verified() {
    return verified;
  }

  @Override
  public Entry entry(int function, boolean withChecks) {
    return (withChecks ? metered : plain).entry(function);
  }
}
