/** What the embedding suites run in JVMs of their own. */
@NullMarked
package dev.cairn.bench.embedding;

import org.jspecify.annotations.NullMarked;
