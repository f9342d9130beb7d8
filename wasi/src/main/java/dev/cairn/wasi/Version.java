package dev.cairn.wasi;

/** The two versions of the interface. They differ in {@code whence} and in two structures. */
enum Version {
  UNSTABLE("wasi_unstable"),
  PREVIEW_1("wasi_snapshot_preview1");

  final String module;

  Version(String module) {
    this.module = module;
  }

  /** In POSIX's numbers. The older version counts from the position, the end and then the start. */
  long whence(long given) {
    return this == UNSTABLE && given < 3 ? (given + 1) % 3 : given;
  }
}
