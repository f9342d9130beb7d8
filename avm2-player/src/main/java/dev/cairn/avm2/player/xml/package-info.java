/** {@code flash.xml}, the document model from before E4X. */
@NullMarked
package dev.cairn.avm2.player.xml;

import org.jspecify.annotations.NullMarked;
