package dev.cairn.bench;

import dev.cairn.bench.peers.ChicoryMain;
import dev.cairn.bench.peers.GraalMain;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A WebAssembly runtime as a command, at its best settings. */
record Engine(String name, Role role, Launch launch) {
  enum Role {
    BASELINE,
    CAIRN,
    CAIRN_CACHED,
    PEER
  }

  private static final Path BUILD = Run.root().resolve("bench/target/quick");

  static Engine node() {
    return new Engine(
        "node",
        Role.BASELINE,
        new Launch("node", Run.root().resolve("bench/workloads/node-run.mjs")));
  }

  static Engine cairn(Jdk jdk) throws IOException, InterruptedException {
    return new Engine(
        "Cairn " + jdk.feature(), Role.CAIRN, Launch.cairn(jdk).plus(List.of("run", "--no-cache")));
  }

  static Engine cairnCached(Jdk jdk, Path cache) throws IOException, InterruptedException {
    Launch launch = Launch.cairn(jdk).plus(List.of("run")).with("CAIRN_CACHE", cache.toString());
    return new Engine("Cairn " + jdk.feature() + " cached", Role.CAIRN_CACHED, launch);
  }

  static Engine chicory(Jdk jdk) {
    String classPath =
        BUILD.resolve("chicory/*") + File.pathSeparator + System.getProperty("java.class.path");
    Launch launch =
        new Launch(
            jdk.java(),
            "-XX:-DontCompileHugeMethods",
            "-cp",
            classPath,
            ChicoryMain.class.getName());
    return new Engine("Chicory " + jdk.feature(), Role.PEER, launch);
  }

  static Engine graal(Jdk jdk) throws IOException {
    List<String> options =
        List.of(
            "-XX:+UnlockExperimentalVMOptions",
            "-XX:+EnableJVMCI",
            "--upgrade-module-path=" + jars(BUILD.resolve("graal-compiler")),
            "--module-path=" + BUILD.resolve("graal"),
            "--add-modules=org.graalvm.polyglot,jdk.incubator.vector",
            "--enable-native-access=org.graalvm.truffle",
            "--sun-misc-unsafe-memory-access=allow");
    return new Engine(
        "GraalWasm " + jdk.feature(), Role.PEER, Launch.java(jdk, options, GraalMain.class));
  }

  boolean isCairn() {
    return role == Role.CAIRN || role == Role.CAIRN_CACHED;
  }

  private static String jars(Path directory) throws IOException {
    try (Stream<Path> jars = Files.list(directory)) {
      return jars.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }
  }
}
