/** Verifies and runs ActionScript 3 bytecode. */
module dev.cairn.avm2 {
  requires static org.jspecify;
  requires transitive dev.cairn.core;
  requires dev.cairn.jvm;
  requires org.jruby.jcodings;
  requires org.jruby.joni;
  requires org.objectweb.asm;
  requires org.tukaani.xz;

  exports dev.cairn.avm2;
  exports dev.cairn.avm2.format to
      dev.cairn.avm2.player,
      dev.cairn.cli;
  exports dev.cairn.avm2.lexical to
      dev.cairn.avm2.player,
      dev.cairn.cli;
  exports dev.cairn.avm2.text to
      dev.cairn.cli;
  exports dev.cairn.avm2.catalog to
      dev.cairn.avm2.player;
  exports dev.cairn.avm2.library to
      dev.cairn.avm2.player;
  exports dev.cairn.avm2.library.amf to
      dev.cairn.avm2.player;
  exports dev.cairn.avm2.library.bytes to
      dev.cairn.avm2.player;
  exports dev.cairn.avm2.library.events to
      dev.cairn.avm2.player;
  exports dev.cairn.avm2.library.geom to
      dev.cairn.avm2.player;
  exports dev.cairn.avm2.library.system to
      dev.cairn.avm2.player;
  exports dev.cairn.avm2.link to
      dev.cairn.avm2.player;
  exports dev.cairn.avm2.machine to
      dev.cairn.avm2.player;
  exports dev.cairn.avm2.runtime to
      dev.cairn.avm2.player;
}
