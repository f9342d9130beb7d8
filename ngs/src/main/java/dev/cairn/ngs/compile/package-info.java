/**
 * Compiles each function to a JVM class when it is first called.
 *
 * <p>{@link dev.cairn.ngs.compile.VariableTranslator} turns the stack into typed variables, and
 * {@link dev.cairn.ngs.compile.FrameTranslator} takes the functions for which that cannot be done.
 * {@link dev.cairn.ngs.compile.Operations} serves both.
 */
@NullMarked
package dev.cairn.ngs.compile;

import org.jspecify.annotations.NullMarked;
