/** {@code describeType} and the functions that name a value's class. */
@NullMarked
package dev.cairn.avm2.library.reflect;

import org.jspecify.annotations.NullMarked;
