/** Runs NGS JavaScript byte-code in a sandbox. */
module dev.cairn.ngs {
  requires static org.jspecify;
  requires transitive dev.cairn.core;
  requires dev.cairn.jvm;

  exports dev.cairn.ngs;
}
