/**
 * The confined files and streams under WASI, Emscripten and NGS. It knows nothing of a guest's
 * memory, and is safe to use from several threads. Not part of the API.
 *
 * <p>A guest's {@link dev.cairn.core.files.Handles} give it a directory for each grant. A {@link
 * dev.cairn.core.files.Place} is a path below a directory, and has the operations on names. Every
 * failure is an {@code IOException}, which {@link dev.cairn.core.files.Errno#of} names.
 */
@NullMarked
package dev.cairn.core.files;

import org.jspecify.annotations.NullMarked;
