/** E4X (ECMA-357): XML and XMLList, with the departures that the player made from the standard. */
@NullMarked
package dev.cairn.avm2.library.xml;

import org.jspecify.annotations.NullMarked;
