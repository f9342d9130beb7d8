/**
 * WML decks as files: source and WBXML, read into one tree. The readers mend what they can, and
 * list each fault. Nothing here runs a deck.
 */
@NullMarked
package dev.cairn.wmlscript.markup;

import org.jspecify.annotations.NullMarked;
