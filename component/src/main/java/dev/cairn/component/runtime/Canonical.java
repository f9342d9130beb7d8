package dev.cairn.component.runtime;

import dev.cairn.component.format.Codes;
import dev.cairn.component.format.Step;
import dev.cairn.component.types.FuncType;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ValType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A core function that {@code canon} made. Core code imports it as a host function. */
abstract class Canonical extends CoreFunction implements HostFunction.NumericBody {
  private final DefinedType type;

  Canonical(DefinedType type) {
    this.type = type;
  }

  @Override
  public final long call(Caller caller, long[] arguments) {
    return call(arguments);
  }

  final HostFunction asImport() {
    return HostFunction.numeric(FunctionType.of(types(type.params()), types(type.results())), this);
  }

  private static List<ValueType> types(ValType[] types) {
    List<ValueType> list = new ArrayList<>();
    for (ValType type : types) {
      boolean wide = type == ValType.I64 || type == ValType.F64;
      if (type == ValType.I32 || type == ValType.I64) {
        list.add(wide ? ValueType.I64 : ValueType.I32);
      } else {
        list.add(wide ? ValueType.F64 : ValueType.F32);
      }
    }
    return list;
  }

  /** {@code canon lower}. */
  static final class Lowered extends Canonical {
    private final Abi abi;
    private final Glue glue;
    private final @Nullable Object target;
    private final boolean callsHost;

    Lowered(Func function, FuncType type, Abi abi) {
      super(type.coreType(true));
      this.abi = abi;
      glue = function.lower(type, abi.store);
      target = function.target();
      callsHost = !(function instanceof Lifted);
    }

    @Override
    long call(long[] arguments) {
      Store store = abi.store;
      abi.instance.checkMayLeave();
      store.calledHost |= callsHost;
      int lent = store.lent.size();
      store.beginLifting();
      long result = glue.run(abi, arguments, target);
      store.releaseLends(lent);
      return result;
    }
  }

  /** {@code resource.new}, {@code resource.drop} or {@code resource.rep}. */
  static final class ResourceBuiltIn extends Canonical {
    private final int code;
    private final InstanceState instance;
    private final RuntimeResource resource;

    ResourceBuiltIn(Step.BuiltIn step, InstanceState instance) {
      super(step.type());
      this.code = step.code();
      this.instance = instance;
      this.resource = instance.resource(step.resource());
    }

    @Override
    long call(long[] arguments) {
      int argument = (int) arguments[0];
      if (code == Codes.RESOURCE_REP) {
        return instance.handles.get(argument, resource).rep;
      }
      instance.checkMayLeave();
      if (code == Codes.RESOURCE_NEW) {
        return instance.handles.add(new Handle(resource, argument, null, null));
      }
      Handle handle = instance.handles.remove(argument, resource);
      if (handle.borrowedBy == null) {
        resource.destroy(handle, instance);
      } else {
        handle.borrowedBy.borrows--;
      }
      return 0;
    }
  }
}
