package dev.cairn.bench;

import dev.cairn.bench.peers.CairnMain;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A WebAssembly runtime as a command, at its best settings.
 *
 * @param setting what an engine of Cairn's shares with the same engine of another build
 * @param jars what the command runs in place of modules, if it is a bare JVM
 */
record Engine(String name, Role role, String setting, Launch launch, @Nullable CompiledJars jars) {
  enum Role {
    BASELINE,
    CAIRN,
    OTHER_BUILD,
    PEER
  }

  private static final Path BUILD = Run.root().resolve("bench/target/quick");
  private static final String CACHED = " cached";

  /** The peers' drivers go by name, so that the rest compiles without their libraries. */
  private static final String PEERS = CairnMain.class.getPackageName();

  private Engine(String name, Role role, Launch launch) {
    this(name, role, "", launch, null);
  }

  private Engine(Build build, String setting, Launch launch, @Nullable CompiledJars jars) {
    this(
        build.name() + " " + setting,
        build.isOwn() ? Role.CAIRN : Role.OTHER_BUILD,
        setting,
        launch,
        jars);
  }

  static Engine node() {
    return new Engine(
        "node",
        Role.BASELINE,
        new Launch("node", Run.root().resolve("bench/workloads/node-run.mjs")));
  }

  static Engine cairn(Jdk jdk) throws IOException, InterruptedException {
    return cairn(Build.own(), jdk);
  }

  static Engine cairn(Build build, Jdk jdk) throws IOException, InterruptedException {
    Launch launch = build.command(jdk).plus(List.of("run", "--no-cache"));
    return new Engine(build, Integer.toString(jdk.feature()), launch, null);
  }

  static Engine cached(Build build, Jdk jdk, Path caches) throws IOException, InterruptedException {
    Path cache = caches.resolve(build.name() + "-" + jdk.version());
    Launch launch = build.command(jdk).plus(List.of("run")).with("CAIRN_CACHE", cache.toString());
    return new Engine(build, jdk.feature() + CACHED, launch, null);
  }

  static Engine api(Build build, Jdk jdk) {
    Launch launch =
        new Launch(jdk.java(), "-cp", build.classPath(ownClasses()), CairnMain.class.getName());
    return new Engine(build, jdk.feature() + " API", launch, null);
  }

  static Engine jar(Build build, Jdk jdk, CompiledJars jars) {
    return new Engine(build, jdk.feature() + " jar", new Launch(jdk.java()), jars);
  }

  static Engine wasmtime(Path python) {
    return new Engine(
        "Wasmtime",
        Role.PEER,
        new Launch(python, Run.root().resolve("bench/workloads/wasmtime-run.py")));
  }

  static Engine wizer(Path wizer) {
    return new Engine(
        "Wasmtime", Role.PEER, new Launch(Run.root().resolve("bench/workloads/wizer-run"), wizer));
  }

  /** Whether Chicory and GraalWasm were built with this module. */
  static boolean hasJvmPeers() {
    return Engine.class.getResource("peers/ChicoryMain.class") != null;
  }

  static Engine chicory(Jdk jdk) {
    String classPath =
        BUILD.resolve("chicory/*") + File.pathSeparator + System.getProperty("java.class.path");
    Launch launch =
        new Launch(
            jdk.java(), "-XX:-DontCompileHugeMethods", "-cp", classPath, PEERS + ".ChicoryMain");
    return new Engine("Chicory " + jdk.feature(), Role.PEER, launch);
  }

  static Engine graal(Jdk jdk) throws IOException {
    Launch launch =
        new Launch(
            jdk.java(),
            "-XX:+UnlockExperimentalVMOptions",
            "-XX:+EnableJVMCI",
            "--upgrade-module-path=" + jarsIn(BUILD.resolve("graal-compiler")),
            "--module-path=" + BUILD.resolve("graal"),
            "--add-modules=org.graalvm.polyglot,jdk.incubator.vector",
            "--enable-native-access=org.graalvm.truffle",
            "--sun-misc-unsafe-memory-access=allow",
            "-cp",
            System.getProperty("java.class.path"),
            PEERS + ".GraalMain");
    return new Engine("GraalWasm " + jdk.feature(), Role.PEER, launch);
  }

  Launch running(Workload workload, Path built) throws IOException, InterruptedException {
    return jars == null
        ? workload.on(launch, built)
        : workload.asJar(launch, jars.of(built.resolve(workload.module())), built);
  }

  boolean isCairn() {
    return role == Role.CAIRN;
  }

  /** Whether this is the command of the build under test, without a cache. */
  boolean isPlainCairn() {
    return isCairn() && !setting.contains(" ");
  }

  boolean hasCache() {
    return setting.endsWith(CACHED);
  }

  /** Whether that engine is this one, but of the other build. */
  boolean isMirroredBy(Engine that) {
    return isCairn() && that.role == Role.OTHER_BUILD && that.setting.equals(setting);
  }

  private static Path ownClasses() {
    try {
      return Path.of(Engine.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("the class path has no file", e);
    }
  }

  private static String jarsIn(Path directory) throws IOException {
    try (Stream<Path> jars = Files.list(directory)) {
      return jars.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }
  }
}
