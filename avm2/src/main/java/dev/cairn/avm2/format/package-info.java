/** The ABC format and its containers, SWF and SWC: the decoded form, its reader and its writer. */
@NullMarked
package dev.cairn.avm2.format;

import org.jspecify.annotations.NullMarked;
