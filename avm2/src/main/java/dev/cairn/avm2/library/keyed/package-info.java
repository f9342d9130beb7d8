/** Dictionary and Proxy, which give their own meaning to the names of properties. */
@NullMarked
package dev.cairn.avm2.library.keyed;

import org.jspecify.annotations.NullMarked;
