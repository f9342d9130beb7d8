/**
 * As much of {@code flash.display} and {@code flash.text} as a program needs to start. The display
 * list is a tree of objects that keep their properties and send their events. Nothing is drawn.
 */
@NullMarked
package dev.cairn.avm2.library.display;

import org.jspecify.annotations.NullMarked;
