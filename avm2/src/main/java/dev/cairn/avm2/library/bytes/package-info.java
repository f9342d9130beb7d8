/** ByteArray: its storage, its text encodings and its compression. */
@NullMarked
package dev.cairn.avm2.library.bytes;

import org.jspecify.annotations.NullMarked;
