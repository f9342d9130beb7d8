/** Runs what Emscripten built, without its JavaScript. */
module dev.cairn.emscripten {
  requires static org.jspecify;
  requires transitive dev.cairn.wasi;

  exports dev.cairn.emscripten;
}
