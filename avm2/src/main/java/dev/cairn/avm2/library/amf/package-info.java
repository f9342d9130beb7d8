/**
 * Action Message Format, versions 0 and 3. Values within values are kept on a stack in the heap, so
 * nesting is bounded only by the size of the data.
 */
@NullMarked
package dev.cairn.avm2.library.amf;

import org.jspecify.annotations.NullMarked;
