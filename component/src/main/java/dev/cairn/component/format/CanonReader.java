package dev.cairn.component.format;

import dev.cairn.component.types.CoreExtern;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.types.ResourceType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.Validation;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.MemoryType;
import dev.cairn.wasm.format.ValType;
import java.util.Arrays;

/** Reads lifts, lowers and built-ins (CanonicalABI.md, "Canonical Definitions"). */
final class CanonReader {
  private static final DefinedType REALLOC =
      DefinedType.function(
          new ValType[] {ValType.I32, ValType.I32, ValType.I32, ValType.I32}, ValType.I32.alone());

  private final ComponentInput in;
  private final Scope scope;
  private final Validation validation;

  CanonReader(ComponentInput in, Scope scope) {
    this.in = in;
    this.scope = scope;
    this.validation = scope.validation;
  }

  void read() {
    int code = in.u8();
    switch (code) {
      case Codes.LIFT -> lift();
      case Codes.LOWER -> lower();
      case Codes.RESOURCE_NEW, Codes.RESOURCE_DROP, Codes.RESOURCE_REP -> builtIn(code);
      default -> {
        LaterFeature later = LaterFeature.ofBuiltIn(code);
        throw later == null
            ? in.unexpected("a canonical definition", code)
            : later.at(in.position() - 1, "the built-in 0x" + Integer.toHexString(code));
      }
    }
  }

  private void lift() {
    in.require(0, "the sort of a core function");
    int function = in.u32();
    Step.Options options = options();
    FuncType type = scope.get(Sort.TYPE, in.u32(), FuncType.class, "a function type");
    requireOptions(options, type, type.params().hasPointer() || type.spillsParams());
    DefinedType core = type.coreType(false);
    requireType(scope, function, core, "the function to lift");
    if (options.postReturn() != Step.NONE) {
      DefinedType expected = DefinedType.function(core.results(), ValType.NONE);
      requireType(scope, options.postReturn(), expected, "post-return");
    }
    scope.add(Sort.FUNC, type);
    scope.steps.add(new Step.Lift(function, options, type));
  }

  private void lower() {
    in.require(0, "the sort of a function");
    int function = in.u32();
    Step.Options options = options();
    FuncType type = (FuncType) scope.get(Sort.FUNC, function);
    DataType result = type.result();
    requireOptions(options, type, result != null && result.hasPointer());
    if (options.postReturn() != Step.NONE) {
      throw validation.invalid("a function that is lowered cannot have post-return");
    }
    scope.add(Sort.CORE_FUNC, new CoreExtern(Sort.CORE_FUNC, type.coreType(true)));
    scope.steps.add(new Step.Lower(function, options, type));
  }

  private void requireOptions(Step.Options options, FuncType type, boolean allocates) {
    boolean usesMemory =
        type.params().hasPointer()
            || type.spillsParams()
            || type.spillsResult()
            || options.realloc() != Step.NONE;
    if (usesMemory && options.memory() == Step.NONE) {
      throw validation.invalid(type + " needs the canonical option memory");
    }
    if (allocates && options.realloc() == Step.NONE) {
      throw validation.invalid(type + " needs the canonical option realloc");
    }
  }

  private Step.Options options() {
    int[] values = {Step.NONE, Step.NONE, Step.NONE, Step.NONE};
    for (int left = in.vectorLength("options"); left > 0; left--) {
      int code = in.choice(10, "a canonical option");
      if (code >= Codes.OPTIONS.size()) {
        throw (code < 8 ? LaterFeature.ASYNC : LaterFeature.GC)
            .at(in.position() - 1, "the canonical option 0x" + code);
      }
      int slot = Math.max(0, code - Codes.OPTION_MEMORY + 1);
      if (values[slot] != Step.NONE) {
        throw validation.invalid(
            "the canonical option " + Codes.OPTIONS.get(code) + " conflicts with an earlier one");
      }
      values[slot] = slot == 0 ? code : optionIndex(code);
    }
    return new Step.Options(Math.max(values[0], 0), values[1], values[2], values[3]);
  }

  private int optionIndex(int code) {
    int index = in.u32();
    CoreExtern item =
        scope.core(code == Codes.OPTION_MEMORY ? Sort.CORE_MEMORY : Sort.CORE_FUNC, index);
    if (item.type() instanceof MemoryType memory && memory.is64()) {
      throw LaterFeature.MEMORY64.at(validation.offset(), "a 64-bit memory in the canonical ABI");
    }
    if (item.type() instanceof MemoryType memory && memory.shared()) {
      throw validation.invalid("the memory of the canonical ABI cannot be shared");
    }
    if (code == Codes.OPTION_REALLOC) {
      requireType(scope, index, REALLOC, "realloc");
    }
    return index;
  }

  private void builtIn(int code) {
    ResourceType resource = scope.get(Sort.TYPE, in.u32(), ResourceType.class, "a resource type");
    boolean drops = code == Codes.RESOURCE_DROP;
    if (!drops && !scope.localResources.contains(resource.identity())) {
      throw validation.invalid(
          Codes.CANON.get(code) + " takes only a resource that this component defines");
    }
    DefinedType type =
        DefinedType.function(ValType.I32.alone(), drops ? ValType.NONE : ValType.I32.alone());
    scope.add(Sort.CORE_FUNC, new CoreExtern(Sort.CORE_FUNC, type));
    scope.steps.add(new Step.BuiltIn(code, resource, type));
  }

  static void requireType(Scope scope, int function, DefinedType expected, String role) {
    DefinedType found = (DefinedType) scope.core(Sort.CORE_FUNC, function).type();
    if (!Arrays.equals(found.params(), expected.params())
        || !Arrays.equals(found.results(), expected.results())) {
      throw scope.validation.invalid(
          "type mismatch in " + role + ": expected " + expected + ", found " + found);
    }
  }
}
