package dev.cairn.wasm.compiler.ir;

import org.jspecify.annotations.Nullable;

/** Evaluates a value, and keeps the result in a variable if there is one. */
public record Statement(@Nullable Variable target, Value value) {}
