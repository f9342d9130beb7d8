/** PNG, GIF and JPEG. The JDK's codecs would hand a guest's bytes to native code, and load AWT. */
@NullMarked
package dev.cairn.avm2.player.image;

import org.jspecify.annotations.NullMarked;
