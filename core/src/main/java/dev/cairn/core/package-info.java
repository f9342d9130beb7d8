/** What a host sets for a guest, and what it catches when a guest or its code fails. */
@NullMarked
package dev.cairn.core;

import org.jspecify.annotations.NullMarked;
