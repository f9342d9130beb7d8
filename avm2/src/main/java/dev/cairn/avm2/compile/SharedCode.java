package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Code that many machines run. It is compiled for a model: a machine with the same programs that
 * never runs, so that no class or constant of it is ever taken as settled. Its lock guards the
 * model.
 */
public final class SharedCode {
  final Compiler compiler;
  final Avm model;
  final List<AbcUnit> units;

  private SharedCode(Compiler compiler, Avm model, List<AbcUnit> units) {
    this.compiler = compiler;
    this.model = model;
    this.units = units;
  }

  /** Null if a class needs one that is missing, since each machine may come by another. */
  public static @Nullable SharedCode of(Compiler compiler, Avm model, List<AbcUnit> units) {
    try {
      for (AbcUnit unit : units) {
        for (int i = 0; i < unit.file.classes().size(); i++) {
          unit.classAt(i).resolve();
        }
      }
    } catch (AvmError unlinkable) {
      return null;
    }
    compiler.compileForAll();
    return new SharedCode(compiler, model, units);
  }
}
