/** What every format can say of a file, for the commands that study one. Not part of the API. */
@NullMarked
package dev.cairn.core.study;

import org.jspecify.annotations.NullMarked;
