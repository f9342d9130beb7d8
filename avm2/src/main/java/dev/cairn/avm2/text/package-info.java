/** The text form of ABC, {@code .abcasm}: its printer and its assembler. See docs/abcasm.md. */
@NullMarked
package dev.cairn.avm2.text;

import org.jspecify.annotations.NullMarked;
