/**
 * Names functions and positions for people: demangling, DWARF and source maps. All of it is written
 * by the guest's author, so damage gives a plainer name and never a failure.
 */
@NullMarked
package dev.cairn.wasm.symbols;

import org.jspecify.annotations.NullMarked;
