/** The Maven plugin, which compiles WebAssembly at build time. */
@NullMarked
package dev.cairn.maven;

import org.jspecify.annotations.NullMarked;
