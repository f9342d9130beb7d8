package dev.cairn.avm2.verify;

import dev.cairn.avm2.runtime.Script;

/** Where {@code findproperty} ends, as far as types can tell. */
public sealed interface Resolution {
  /** A scope, counted from the global one through the method's own. */
  record InScope(int index) implements Resolution {}

  /** The global object of a script. */
  record InScript(Script script) implements Resolution {}

  /** No scope or script has the name, so it is a dynamic global or is defined later. */
  record Global() implements Resolution {}

  /** The scopes must be searched when the code runs. */
  record Unknown() implements Resolution {}
}
