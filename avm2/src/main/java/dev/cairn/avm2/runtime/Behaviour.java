package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** What a built-in member does, where its definition gives a rule in place of a Java method. */
public interface Behaviour {
  /** Reads the text after a member's {@code =>}. */
  interface Rules {
    Behaviour parse(String rule);
  }

  /** The arguments are coerced and have their defaults. Any rest follows them. */
  @Nullable Object run(ScriptObject self, @Nullable Object[] arguments);
}
