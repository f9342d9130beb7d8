package dev.cairn.bench;

/** One group of measurements. To add one, implement this and list it in {@link Bench}. */
interface Suite {
  String name();

  /** What it measures, then a line for each option. Only options named here are accepted. */
  String usage();

  void run(Run run) throws Exception;
}
