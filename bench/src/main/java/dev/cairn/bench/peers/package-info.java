/** Commands that run a WASI program on other JVM runtimes. */
@NullMarked
package dev.cairn.bench.peers;

import org.jspecify.annotations.NullMarked;
