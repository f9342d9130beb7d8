package dev.cairn.wasm.compiler.differential;

/**
 * Choices in how a module is written. All spellings of one seed behave alike.
 *
 * @param tryTables whether to write {@code try_table} for {@code try}
 * @param shared whether the memories are shared
 * @param large whether their maximum is 4 GiB, so that the limits can have them paged
 */
record Spelling(boolean tryTables, boolean shared, boolean large) {
  static final Spelling PLAIN = new Spelling(false, false, false);
}
