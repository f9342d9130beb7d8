package dev.cairn.wasm.compiler;

import dev.cairn.wasm.compiler.emit.FunctionClass;
import dev.cairn.wasm.compiler.emit.FunctionMethods;
import dev.cairn.wasm.compiler.translate.ModuleScope;
import dev.cairn.wasm.format.CodeFacts;
import dev.cairn.wasm.runtime.Race;
import java.util.Map;

/** Starts the races of one variant's functions, and makes their translations on whole vectors. */
final class VectorRivals {
  /** The races of all modules share the JIT, and so their turns. */
  private static final VectorRace.Turns TURNS = new VectorRace.Turns();

  private final ModuleScope scope;
  private final FunctionLoader loader;
  private final Backlog backlog;
  private final boolean isForced = VectorModule.isForced();
  private final boolean mayBeOffered = VectorModule.mayBeOffered();

  VectorRivals(ModuleScope scope, FunctionLoader loader, Backlog backlog) {
    this.scope = scope;
    this.loader = loader;
    this.backlog = backlog;
  }

  /** It does not depend on what the JVM offers, so that a cached class suits every run. */
  boolean races(int function) {
    return scope.facts.has(function, CodeFacts.USES_V128)
        && !scope.makesTailCalls(function)
        && !scope.isThreaded(function)
        && (isForced || VectorSurvey.of(scope.module.code(function)).suitsWholeVectors());
  }

  Race race(int function) {
    VectorRace race = new VectorRace(new Track(function), TURNS);
    if (isForced) {
      VectorModule.initialise();
      race.win();
    } else if (!mayBeOffered) {
      race.giveUp();
    }
    return race;
  }

  /** The classes are not cached, since another run may have no Vector API. */
  Map<String, byte[]> generate(int function) {
    FunctionMethods methods = new FunctionMethods(scope, function).onWholeVectors();
    return new FunctionClass(scope, scope.rivalClassOf(function)).add(methods, false).build();
  }

  private final class Track implements VectorRace.Track {
    private final int function;

    Track(int function) {
      this.function = function;
    }

    @Override
    public void prepareRival(VectorRace race) {
      backlog.add(
          new Runnable() {
            @Override
            public void run() {
              prepare(race);
            }
          });
    }

    private void prepare(VectorRace race) {
      boolean isReady = false;
      try {
        Map<String, byte[]> classes = VectorModule.initialise() ? generate(function) : Map.of();
        // The pieces of a split method would share their vectors as objects.
        if (classes.size() == 1) {
          loader.add(classes);
          Class.forName(scope.rivalClassOf(function).replace('/', '.'), true, loader);
          isReady = true;
        }
      } catch (ClassNotFoundException e) {
        throw FunctionLoader.internalError(scope, function, e);
      } finally {
        if (isReady) {
          race.start();
        } else {
          race.giveUp();
        }
      }
    }
  }
}
