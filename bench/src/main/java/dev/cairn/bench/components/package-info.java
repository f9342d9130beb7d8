/** The programs that the suite of components runs, each in a JVM of its own. */
@NullMarked
package dev.cairn.bench.components;

import org.jspecify.annotations.NullMarked;
