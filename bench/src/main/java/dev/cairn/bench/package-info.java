/** Benchmarks beside other runtimes. {@code Bench} lists the suites. */
@NullMarked
package dev.cairn.bench;

import org.jspecify.annotations.NullMarked;
