/** {@code wasi:sockets}, and the check of every address against the grants. */
@NullMarked
package dev.cairn.component.wasi.net;

import org.jspecify.annotations.NullMarked;
