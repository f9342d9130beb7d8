/** WAVE, the text form of a component's values. */
@NullMarked
package dev.cairn.component.wave;

import org.jspecify.annotations.NullMarked;
