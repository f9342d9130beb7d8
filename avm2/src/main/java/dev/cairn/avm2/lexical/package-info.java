/** Numbers and XML as text. Both the machine and the library need these, which need neither. */
@NullMarked
package dev.cairn.avm2.lexical;

import org.jspecify.annotations.NullMarked;
