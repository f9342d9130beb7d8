/** The classes that the language itself rests on: objects, functions, names, errors and lists. */
@NullMarked
package dev.cairn.avm2.library.core;

import org.jspecify.annotations.NullMarked;
