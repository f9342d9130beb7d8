package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.text.syntax.Signature;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of a function or a tag: {@code RESULT name(PARAMS) (type t)}.
 *
 * @param listsParams whether the parentheses are there
 * @param typeIndex -1 unless the type is named
 */
record Header(
    List<Variable> results,
    @Nullable String name,
    int namePosition,
    List<Variable> params,
    boolean listsParams,
    long typeIndex) {
  /** Stands in for a header that could not be read. */
  static final Header BROKEN = new Header(List.of(), null, 0, List.of(), true, -1);

  Signature signature() {
    return new Signature(Variable.types(params), Variable.types(results));
  }

  Header withParams(List<Variable> inferred) {
    return new Header(results, name, namePosition, inferred, true, typeIndex);
  }
}
