/** Turns the entries of an ABC file into the names, traits, methods and scripts of one machine. */
@NullMarked
package dev.cairn.avm2.link;

import org.jspecify.annotations.NullMarked;
