/** The binary format of a compilation unit (WAP-193, 9 and 10): its model, decoder and encoder. */
@NullMarked
package dev.cairn.wmlscript.format;

import org.jspecify.annotations.NullMarked;
