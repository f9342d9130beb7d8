package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Where the time of one cold run goes, step by step. */
final class TimelineSuite implements Suite {
  private static final Duration CAP = Duration.ofMinutes(5);
  private static final int COLUMNS = 10;

  @Override
  public String name() {
    return "timeline";
  }

  @Override
  public String usage() {
    return """
        one cold run over time: threads, classes, HotSpot's tiers and the guest's thread
        --workloads DIR  what bench/workloads/make.sh built (default: build it now)
        --only A,B       the workloads (default ruby-hello)
        --step MS        the width of a column (default: about a tenth of the run)
        """;
  }

  @Override
  public void run(Run run) throws IOException, InterruptedException {
    List<Workload> all = Workload.withLongerRuns();
    List<String> names =
        run.option("--only").isEmpty()
            ? List.of("ruby-hello")
            : run.selected(all.stream().map(Workload::name).toList());
    Path built = Workload.built(run);
    for (Jdk jdk : run.jdks()) {
      Engine engine = Engine.cairn(jdk);
      for (Workload workload : all) {
        if (names.contains(workload.name())) {
          try (Scratch scratch = Scratch.create()) {
            String place = workload.name() + " on JDK " + jdk.version();
            measure(run, place, workload, engine.running(workload, built), scratch.directory());
          }
        }
      }
    }
  }

  private static void measure(Run run, String place, Workload workload, Launch launch, Path scratch)
      throws IOException, InterruptedException {
    run.progress(place);
    Path settings = Files.writeString(scratch.resolve("timeline.jfc"), FlightRecord.SETTINGS);
    Path recording = scratch.resolve("timeline.jfr");
    String jfr = "settings=" + settings + ",filename=" + recording;
    String options =
        System.getenv().getOrDefault("CAIRN_OPTS", "")
            + " -XX:+UsePerfData -Xlog:jfr+startup=off -XX:StartFlightRecording="
            + jfr;
    Measurement plain = launch.measure(CAP);
    JvmWatch watch = new JvmWatch();
    // Some builds of JDK 17 echo JFR's options to standard output, whatever they are told.
    Measurement watched = launch.with("CAIRN_OPTS", options).measure(CAP, watch).withoutLine(jfr);
    if (!workload.isRight(plain) || !workload.isRight(watched)) {
      run.fail(place + ": wrong output; " + plain.errors() + watched.errors());
      return;
    }
    FlightRecord flight = new FlightRecord(recording);
    if (flight.sampleTimes.isEmpty()) {
      run.fail(place + ": JFR took no sample of the guest's thread");
      return;
    }
    Instant start = flight.sampleTimes.first();
    Instant end = flight.sampleTimes.last();
    int tenth = (int) (Duration.between(start, end).toMillis() / COLUMNS / 50 + 1) * 50;
    Timeline.Window window = new Timeline.Window(start, end, run.number("--step", tenth));

    run.report("## " + place);
    run.report(
        ("One run without a cache, from the first sample of the guest's thread to the last: %s s."
                + " That leaves out the start and end of the JVM and of JFR. Unobserved, the whole"
                + " process took %s s.")
            .formatted(Table.figure(window.millis() / 1000), Table.figure(plain.seconds())));
    run.report(
        watch.threads.isEmpty()
            ? "The threads' CPU time is absent: it needs Linux's `/proc/PID/task/*/schedstat`."
            : watch.threads.table("CPU ms by thread", window));
    run.report(
        watch.classes.isEmpty()
            ? "The time in classes is absent: the JVM's performance counters could not be read."
            : watch.classes.table("elapsed ms in classes", window));
    run.report(flight.compilations.table("elapsed ms in HotSpot's compilers", window));
    run.report(flight.samples.table("samples of the guest's thread", window));
  }
}
