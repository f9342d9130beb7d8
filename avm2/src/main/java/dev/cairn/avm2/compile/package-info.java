/**
 * Compiles verified methods to JVM classes. A method is a class with one static method, which is
 * generated when it is first called. A guest class is a JVM class with a field for each slot and a
 * virtual method for each of its methods, so HotSpot profiles and inlines calls as it does Java's.
 */
@NullMarked
package dev.cairn.avm2.compile;

import org.jspecify.annotations.NullMarked;
