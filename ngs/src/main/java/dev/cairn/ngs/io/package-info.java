/** The guest's streams, and its view of the directories that the host granted. */
@NullMarked
package dev.cairn.ngs.io;

import org.jspecify.annotations.NullMarked;
