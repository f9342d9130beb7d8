/** The index of the library: which definition has which name. */
@NullMarked
package dev.cairn.avm2.catalog;

import org.jspecify.annotations.NullMarked;
