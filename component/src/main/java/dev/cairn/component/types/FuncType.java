package dev.cairn.component.types;

import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ValType;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The type of a component's function. */
public final class FuncType extends TypeDef {
  private final DataType params;
  private final @Nullable DataType result;

  public FuncType(List<String> names, List<DataType> types, @Nullable DataType result) {
    super(null);
    this.params = DataType.of(DataKind.RECORD, names, types);
    this.result = result;
    for (DataType type : types) {
      include(type);
    }
    include(result);
  }

  /** The parameters, as the fields of a record that may be empty. */
  public DataType params() {
    return params;
  }

  public @Nullable DataType result() {
    return result;
  }

  /** The resource that this would make as a constructor, alone or in a result, or else null. */
  public @Nullable ResourceType constructed() {
    DataType made = result != null && result.kind() == DataKind.RESULT ? result.payload(0) : result;
    return made != null && made.kind() == DataKind.OWN ? made.resource() : null;
  }

  /** Whether the arguments are too many for core parameters. */
  public boolean spillsParams() {
    return params.layout().flatCount() > DataType.MAX_FLAT;
  }

  /** Whether the result is too large for one core result. */
  public boolean spillsResult() {
    return result != null && result.layout().flatCount() > 1;
  }

  /** The type of the core function that is lifted to this, or that it is lowered to. */
  public DefinedType coreType(boolean lowered) {
    List<ValType> in =
        new ArrayList<>(spillsParams() ? List.of(ValType.I32) : params.layout().flat());
    List<ValType> out = new ArrayList<>();
    if (spillsResult()) {
      (lowered ? in : out).add(ValType.I32);
    } else if (result != null) {
      out.addAll(result.layout().flat());
    }
    return DefinedType.function(in.toArray(ValType.NONE), out.toArray(ValType.NONE));
  }

  @Override
  public List<TypeDef> parts() {
    List<TypeDef> parts = new ArrayList<>(params.parts());
    if (result != null) {
      parts.add(result);
    }
    return parts;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "func(", result == null ? ")" : ") -> " + result);
    for (int i = 0; i < params.count(); i++) {
      text.add(params.labels().get(i) + ": " + params.member(i));
    }
    return text.toString();
  }
}
