/** Turns basic blocks into JVM methods that HotSpot will compile. Internal to Cairn. */
module dev.cairn.jvm {
  requires static org.jspecify;
  requires dev.cairn.core;
  requires transitive org.objectweb.asm;

  exports dev.cairn.jvm to
      dev.cairn.wasm.compiler,
      dev.cairn.wmlscript,
      dev.cairn.ngs,
      dev.cairn.avm2;
}
