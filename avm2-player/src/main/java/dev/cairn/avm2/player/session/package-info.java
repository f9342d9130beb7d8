/** What one playing shares: its settings, its clock, its files, its movies and its errors. */
@NullMarked
package dev.cairn.avm2.player.session;

import org.jspecify.annotations.NullMarked;
