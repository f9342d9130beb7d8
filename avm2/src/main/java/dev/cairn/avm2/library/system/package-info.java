/** {@code flash.system}, {@code flash.errors} and the clock. They reveal nothing of the host. */
@NullMarked
package dev.cairn.avm2.library.system;

import org.jspecify.annotations.NullMarked;
