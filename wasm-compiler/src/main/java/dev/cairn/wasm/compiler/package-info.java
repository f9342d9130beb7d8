/**
 * Runs WebAssembly on the JVM. A function goes through the packages {@code translate}, {@code
 * passes} and {@code emit}, at once or when {@code interpret} has found it hot.
 */
@NullMarked
package dev.cairn.wasm.compiler;

import org.jspecify.annotations.NullMarked;
