/**
 * Runs ActionScript 3 bytecode. Load an {@link dev.cairn.avm2.Avm2Program}, instantiate it with a
 * host and limits, and call into the instance.
 */
@NullMarked
package dev.cairn.avm2;

import org.jspecify.annotations.NullMarked;
