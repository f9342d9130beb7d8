package dev.cairn.wasm.compiler.translate;

import dev.cairn.jvm.Budget;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.format.CodeFacts;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.CodeOptions;
import dev.cairn.wasm.runtime.Layout;
import dev.cairn.wasm.runtime.MethodNames;
import org.jspecify.annotations.Nullable;

/**
 * What the functions of one variant of a module share while they are compiled. Threads may race to
 * fill its tables, since each would make the same entry.
 */
public final class ModuleScope {
  public final Layout layout;
  public final DecodedModule module;
  public final CodeFacts facts;
  public final CodeOptions options;
  public final String prefix;
  public final Budget budget;
  public final Linkage linkage;

  private final @Nullable Signature[] signatures;
  private final @Nullable VirtualCall[] virtualCalls;
  private final @Nullable Helper[] entries;

  public ModuleScope(
      Layout layout,
      CodeFacts facts,
      CodeOptions options,
      String prefix,
      Budget budget,
      Linkage linkage) {
    this.layout = layout;
    this.module = layout.module;
    this.facts = facts;
    this.options = options;
    this.prefix = prefix;
    this.budget = budget;
    this.linkage = linkage;
    this.signatures = new Signature[module.types().size()];
    this.virtualCalls = new VirtualCall[signatures.length];
    this.entries = new Helper[module.functionCount()];
  }

  public String classOf(int function) {
    return prefix + linkage.classOf(function);
  }

  /** The name of the method that runs a function's body. */
  public String bodyName(int function) {
    return MethodNames.of(layout, function);
  }

  /** The name of the method that runs the body and then the tail calls that it leaves pending. */
  public String trampolineName(int function) {
    return "callToEnd" + function;
  }

  /** The class of a function's literal translation. See {@link DispatchLoop}. */
  public String literalClassOf(int function) {
    return classOf(function) + "$0";
  }

  /** The class of a function's translation on whole vectors. */
  public String rivalClassOf(int function) {
    return classOf(function) + "$v";
  }

  public boolean makesTailCalls(int function) {
    return facts.has(function, CodeFacts.TAIL_CALLS);
  }

  /** Whether a function has a threaded translation, and so needs a literal one too. */
  public boolean isThreaded(int function) {
    return selectorOf(function) != DispatchLoop.NONE;
  }

  int selectorOf(int function) {
    return signatureOf(function).argumentsInScratch || makesTailCalls(function)
        ? DispatchLoop.NONE
        : DispatchLoop.selectorOf(module, function);
  }

  boolean callsDirectly(int function) {
    return function >= module.importedFunctionCount() && linkage.callsDirectly(function);
  }

  boolean resumesInInterpreter(int function) {
    return linkage.canInterpret(function);
  }

  public Signature signatureOf(int function) {
    int type = module.functionTypeIndex(function);
    Signature signature = signatures[type];
    if (signature == null) {
      signature = new Signature(module.type(type));
      signatures[type] = signature;
    }
    return signature;
  }

  public VirtualCall virtualCall(int type) {
    VirtualCall call = virtualCalls[type];
    if (call == null) {
      call = new VirtualCall(layout.shape(type));
      virtualCalls[type] = call;
    }
    return call;
  }

  /** The static method that a call to the function invokes. */
  public Helper entryOf(int function) {
    Helper entry = entries[function];
    if (entry == null) {
      String name = makesTailCalls(function) ? trampolineName(function) : bodyName(function);
      entry = Helper.function(classOf(function), name, signatureOf(function).descriptor);
      entries[function] = entry;
    }
    return entry;
  }

  public Helper bodyOf(int function) {
    return Helper.function(classOf(function), bodyName(function), signatureOf(function).descriptor);
  }

  public Helper literalOf(int function) {
    return Helper.function(
        literalClassOf(function), bodyName(function), signatureOf(function).descriptor);
  }
}
