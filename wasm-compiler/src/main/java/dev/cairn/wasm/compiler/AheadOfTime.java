package dev.cairn.wasm.compiler;

import dev.cairn.jvm.Budget;
import dev.cairn.wasm.compiler.emit.FunctionClass;
import dev.cairn.wasm.compiler.emit.FunctionMethods;
import dev.cairn.wasm.compiler.translate.Linkage;
import dev.cairn.wasm.compiler.translate.ModuleScope;
import dev.cairn.wasm.format.CodeFacts;
import dev.cairn.wasm.runtime.CodeOptions;
import dev.cairn.wasm.runtime.FunctionGroups;
import dev.cairn.wasm.runtime.Layout;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** All the classes of one variant, for a jar. Neighbouring functions share a class. */
final class AheadOfTime implements Linkage {
  private final ModuleScope scope;
  private final FunctionGroups groups;

  AheadOfTime(Layout layout, CodeFacts facts, CodeOptions options, String prefix, Budget budget) {
    this.groups = new FunctionGroups(layout.module);
    this.scope = new ModuleScope(layout, facts, options, prefix, budget, this);
  }

  Map<String, byte[]> classes() {
    Map<String, byte[]> classes = new ConcurrentHashMap<>();
    new Precompilation(0, groups.count()) {
      @Override
      void compile(int group) {
        classes.putAll(build(groups.first(group), groups.first(group + 1)));
      }
    }.runOnAllCores();
    return classes;
  }

  private Map<String, byte[]> build(int first, int end) {
    FunctionClass functions = new FunctionClass(scope, scope.classOf(first));
    FunctionClass literals = new FunctionClass(scope, scope.literalClassOf(first)).literal();
    boolean hasLiterals = false;
    int function = first;
    try {
      for (; function < end; function++) {
        functions.add(new FunctionMethods(scope, function), true);
        if (scope.isThreaded(function)) {
          literals.add(new FunctionMethods(scope, function), false);
          hasLiterals = true;
        }
      }
      function = first;
      Map<String, byte[]> classes = new HashMap<>(functions.build());
      classes.putAll(hasLiterals ? literals.build() : Map.of());
      return classes;
    } catch (RuntimeException fault) {
      throw FunctionLoader.internalError(scope, function, fault);
    }
  }

  @Override
  public String classOf(int function) {
    return "F" + groups.firstWith(function);
  }

  @Override
  public boolean callsDirectly(int function) {
    return true;
  }

  @Override
  public boolean canInterpret(int function) {
    return false;
  }
}
