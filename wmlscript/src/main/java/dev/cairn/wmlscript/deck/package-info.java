/**
 * Plays WML 1.1 to 1.3 decks as text. Start from {@link dev.cairn.wmlscript.deck.Deck}. Nothing
 * here uses a network.
 */
@NullMarked
package dev.cairn.wmlscript.deck;

import org.jspecify.annotations.NullMarked;
