/** Plays ActionScript 3 movies without a screen. */
module dev.cairn.avm2.player {
  requires static org.jspecify;
  requires transitive dev.cairn.avm2;

  exports dev.cairn.avm2.player;
}
