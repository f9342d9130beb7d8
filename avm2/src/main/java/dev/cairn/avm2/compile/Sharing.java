package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Entry;
import dev.cairn.core.internal.StackRoom;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One machine's use of {@link SharedCode}. */
final class Sharing implements IntFunction<Entry> {
  private final Compiler compiler;
  private final SharedCode code;
  private final Counterparts inModel;
  private final Counterparts inMachine;

  Sharing(Compiler compiler, SharedCode code, Avm avm, List<AbcUnit> units) {
    this.compiler = compiler;
    this.code = code;
    this.inModel = new Counterparts(units, code.units, code.model, null);
    this.inMachine = new Counterparts(code.units, units, avm, inModel);
  }

  /** Null for a method that the machine must compile for itself. */
  @Nullable String classOf(AbcMethod method) {
    synchronized (code.compiler) {
      return inModel.covers(method)
          ? code.compiler.classOf(inModel.of(method, AbcMethod.class))
          : null;
    }
  }

  @Nullable String layoutOf(AbcTraits traits) {
    synchronized (code.compiler) {
      return inModel.covers(traits)
          ? code.compiler.layoutOf(inModel.of(traits, AbcTraits.class))
          : null;
    }
  }

  @Nullable AbcTraits traitsOf(String layout) {
    synchronized (code.compiler) {
      AbcTraits model = code.compiler.traitsOf(layout);
      return model == null ? null : inMachine.of(model, AbcTraits.class);
    }
  }

  /** This machine's objects for a class that has been generated. */
  Object[] constantsOf(String className) {
    synchronized (code.compiler) {
      Object[] constants = code.compiler.perMachineConstants(className);
      Arrays.setAll(constants, i -> inMachine.of(constants[i]));
      return constants;
    }
  }

  /** The entry of the edition that shared code knows by a number. */
  @Override
  public Entry apply(int number) {
    StackRoom.require();
    String name;
    synchronized (code.compiler) {
      name = code.compiler.editionNumbered(number).name;
    }
    return compiler.entryOf(name);
  }
}
