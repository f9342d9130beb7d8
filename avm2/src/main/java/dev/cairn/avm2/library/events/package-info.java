/** {@code flash.events}: events, and their way down and up the display list. */
@NullMarked
package dev.cairn.avm2.library.events;

import org.jspecify.annotations.NullMarked;
