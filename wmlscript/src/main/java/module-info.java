/** Compiles, verifies and runs WMLScript. */
module dev.cairn.wmlscript {
  requires static org.jspecify;
  requires transitive dev.cairn.core;
  requires dev.cairn.jvm;

  exports dev.cairn.wmlscript;
  exports dev.cairn.wmlscript.deck;
}
