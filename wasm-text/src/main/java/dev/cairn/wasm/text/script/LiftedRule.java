package dev.cairn.wasm.text.script;

import dev.cairn.core.InputException;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Space;
import org.jspecify.annotations.Nullable;

/**
 * The rules of WebAssembly 1.0 that later versions lifted. A proposal's scripts keep the rules of
 * the version that it forked from, so an assertion that names one is judged by that rule.
 */
enum LiftedRule {
  ONE_MEMORY("multiple memories"),
  ONE_TABLE("multiple tables"),

  /** Limits are now read with 64 bits, which moved this fault from parsing to validation. */
  NARROW_LIMITS("i32 constant out of range");

  private final String message;

  LiftedRule(String message) {
    this.message = message;
  }

  static @Nullable LiftedRule named(String message) {
    for (LiftedRule rule : values()) {
      if (rule.message.equals(message)) {
        return rule;
      }
    }
    return null;
  }

  /** Whether the module breaks this rule, and a reader of that version refused it as this kind. */
  boolean refuses(ScriptModule source, InputException.Kind kind) {
    if (kind
        != (this == NARROW_LIMITS ? InputException.Kind.MALFORMED : InputException.Kind.INVALID)) {
      return false;
    }
    try {
      DecodedModule module = DecodedModule.decode(source.validBytes());
      return (this == ONE_MEMORY && module.memories().size() > 1)
          || (this == ONE_TABLE && module.count(Space.TABLE) > 1);
    } catch (InputException refused) {
      return this == NARROW_LIMITS
          && refused.diagnostics().get(0).message().matches("expected at most .* found \\d{10,}");
    }
  }
}
