package dev.cairn.wasm.compiler;

import dev.cairn.jvm.Budget;
import dev.cairn.wasm.format.CodeFacts;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.CodeOptions;
import dev.cairn.wasm.runtime.Layout;
import org.jspecify.annotations.Nullable;

/** What the functions of one variant of a module share while they are compiled, on one thread. */
final class ModuleScope {
  /** Ends the name of the class that holds a {@link DispatchLoop}'s literal translation. */
  static final String LITERAL_SUFFIX = "$0";

  static final String BODY = "run";
  static final String LITERAL_BODY = "resume";

  /** Runs the body and then the tail calls that it leaves pending. */
  static final String TRAMPOLINE = "callToEnd";

  final Layout layout;
  final DecodedModule module;
  final CodeFacts facts;
  final CodeOptions options;
  final String prefix;
  final Budget budget;

  private final @Nullable Signature[] signatures;
  private final @Nullable VirtualCall[] virtualCalls;
  private final @Nullable Helper[] entries;

  ModuleScope(Layout layout, CodeFacts facts, CodeOptions options, String prefix, Budget budget) {
    this.layout = layout;
    this.module = layout.module;
    this.facts = facts;
    this.options = options;
    this.prefix = prefix;
    this.budget = budget;
    this.signatures = new Signature[module.types().size()];
    this.virtualCalls = new VirtualCall[signatures.length];
    this.entries = new Helper[module.functionCount()];
  }

  String classOf(int function) {
    return prefix + "F" + function;
  }

  boolean makesTailCalls(int function) {
    return facts.has(function, CodeFacts.TAIL_CALLS);
  }

  Signature signatureOf(int function) {
    int type = module.functionTypeIndex(function);
    Signature signature = signatures[type];
    if (signature == null) {
      signature = new Signature(module.type(type));
      signatures[type] = signature;
    }
    return signature;
  }

  VirtualCall virtualCall(int type) {
    VirtualCall call = virtualCalls[type];
    if (call == null) {
      call = new VirtualCall(layout.shape(type));
      virtualCalls[type] = call;
    }
    return call;
  }

  /** The static method that a call to the function invokes. */
  Helper entryOf(int function) {
    Helper entry = entries[function];
    if (entry == null) {
      entry = method(function, "", makesTailCalls(function) ? TRAMPOLINE : BODY);
      entries[function] = entry;
    }
    return entry;
  }

  Helper bodyOf(int function) {
    return method(function, "", BODY);
  }

  Helper literalOf(int function) {
    return method(function, LITERAL_SUFFIX, LITERAL_BODY);
  }

  private Helper method(int function, String classSuffix, String name) {
    return Helper.function(classOf(function) + classSuffix, name, signatureOf(function).descriptor);
  }
}
