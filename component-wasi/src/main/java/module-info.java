/** WASI 0.2 for components, and an HTTP server for their handlers. */
module dev.cairn.component.wasi {
  requires static org.jspecify;
  requires transitive dev.cairn.component;
  requires transitive dev.cairn.wasi;
  requires transitive jdk.httpserver;

  exports dev.cairn.component.wasi;
}
