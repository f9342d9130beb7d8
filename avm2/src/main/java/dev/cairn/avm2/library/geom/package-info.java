/** {@code flash.geom}, which frameworks extend and the rules of games compute with. */
@NullMarked
package dev.cairn.avm2.library.geom;

import org.jspecify.annotations.NullMarked;
