package dev.cairn.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cairn.bench.components.Copies;
import dev.cairn.bench.components.Soak;
import dev.cairn.bench.components.Trails;
import dev.cairn.bench.components.TrailsServer;
import dev.cairn.bench.components.TypedCalls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Components: calls, the server beside jco's, and the server under a long load. */
final class ComponentSuite implements Suite {
  private static final int CLIENTS = 4;

  @Override
  public String name() {
    return "components";
  }

  @Override
  public String usage() {
    return """
        a typed call (calls), calls that a guest makes (copies),
        requests a second beside jco serve (serve), and 10,000 requests (soak)
        --trails FILE    the trails component, for serve and soak
        --jco PATH       the jco command, for serve
        --seconds N      how long each server is measured, after twice that to warm up (default 10)
        """;
  }

  @Override
  public void run(Run run) throws Exception {
    for (String part : run.selected(List.of("calls", "copies", "serve", "soak"))) {
      switch (part) {
        case "calls" -> calls(run);
        case "copies" -> copies(run);
        case "serve" -> serve(run);
        default -> soak(run);
      }
    }
  }

  private static void calls(Run run) throws IOException, InterruptedException {
    Table table = new Table(List.of("JDK", "typed call ns", "core function ns", "difference ns"));
    for (Jdk jdk : run.jdks()) {
      for (String[] cells : rows(run, Launch.java(jdk, List.of(), TypedCalls.class))) {
        double typed = Double.parseDouble(cells[0]);
        double core = Double.parseDouble(cells[1]);
        table.add(
            List.of(
                Integer.toString(jdk.feature()),
                Table.figure(typed),
                Table.figure(core),
                Table.figure(typed - core)));
      }
    }
    run.report(
        "A string of 16 bytes each way, with realloc and post-return: the median of 15 rounds of a million calls.");
    run.report(table);
  }

  private static void copies(Run run) throws IOException, InterruptedException {
    Table table = new Table(List.of("call", "JDK", "ns"));
    for (Jdk jdk : run.jdks()) {
      for (String[] cells : rows(run, Launch.java(jdk, List.of(), Copies.class))) {
        String name = String.join(" ", List.of(cells).subList(1, cells.length));
        table.add(
            List.of(
                name, Integer.toString(jdk.feature()), Table.figure(Double.parseDouble(cells[0]))));
      }
    }
    run.report(
        "Calls from a guest to another component, and to a stream that drops its bytes: the median of 7 rounds.");
    run.report(table);
  }

  private static List<String[]> rows(Run run, Launch launch)
      throws IOException, InterruptedException {
    Measurement process = launch.measure(Duration.ofMinutes(30));
    if (process.status() != 0) {
      run.fail(process.errors());
    }
    return process.text().lines().map(line -> line.split(" ", -1)).toList();
  }

  private static void serve(Run run) throws Exception {
    String trails = run.requiredPath("--trails").toString();
    Path scratch = Files.createTempDirectory(run.outputDirectory(), "jco");
    String port = freePort();
    double peer =
        rate(
            run,
            port,
            List.of(
                run.requiredPath("--jco").toString(),
                "serve",
                trails,
                "--host",
                "127.0.0.1",
                "--port",
                port,
                "--isolate-requests",
                "instance",
                "--jco-dir",
                scratch.toString()));
    Table table = new Table(List.of("JDK", "Cairn requests/s", "jco requests/s", "ratio"));
    for (Jdk jdk : run.jdks()) {
      port = freePort();
      double own =
          rate(
              run,
              port,
              List.of(
                  jdk.java(),
                  "-XX:+UseSerialGC",
                  "-cp",
                  System.getProperty("java.class.path"),
                  TrailsServer.class.getName(),
                  trails,
                  port));
      table.add(
          List.of(
              Integer.toString(jdk.feature()),
              Table.figure(own),
              Table.figure(peer),
              Table.figure(own / peer)));
    }
    run.report(
        "Five kinds of request to trails from "
            + CLIENTS
            + " clients on the same machine, with a fresh instance for each. Every answer is checked.");
    run.report(table);
  }

  private static String freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return Integer.toString(probe.getLocalPort());
    }
  }

  private static double rate(Run run, String port, List<String> command) throws Exception {
    run.progress("serving with " + command.get(0));
    Path log = run.outputDirectory().resolve("components-server.log");
    Process server =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      while (!Files.readString(log, ISO_8859_1).toLowerCase(Locale.ROOT).contains("listening")) {
        if (server.waitFor(100, TimeUnit.MILLISECONDS)) {
          throw new IOException(command.get(0) + " did not start; see " + log);
        }
      }
      Duration time = Duration.ofSeconds(run.number("--seconds", 10));
      double warming = Trails.rate(Integer.parseInt(port), CLIENTS, time.multipliedBy(2));
      double rate = Trails.rate(Integer.parseInt(port), CLIENTS, time);
      if (warming < 0 || rate < 0) {
        run.fail(command.get(0) + " gave a wrong answer");
      }
      return rate;
    } finally {
      server.descendants().forEach(ProcessHandle::destroyForcibly);
      server.destroyForcibly().waitFor();
    }
  }

  private static void soak(Run run) throws IOException, InterruptedException {
    for (Jdk jdk : run.jdks()) {
      Table table = new Table(List.of("requests", "wrong", "traps", "timeouts", "live heap MB"));
      Launch launch =
          Launch.java(jdk, List.of("-Xmx1g"), Soak.class)
              .plus(List.of(run.requiredPath("--trails"), "5"));
      for (String[] cells : rows(run, launch)) {
        table.add(
            List.of(
                cells[0],
                cells[1],
                cells[2],
                cells[3],
                Table.figure(Long.parseLong(cells[4]) / 1e6)));
        if (!cells[1].equals("0")) {
          run.fail(cells[1] + " of the first " + cells[0] + " answers are wrong");
        }
      }
      run.report("JDK " + jdk.version() + ", 16 clients, -Xmx1g.");
      run.report(table);
    }
  }
}
