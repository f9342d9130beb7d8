package dev.cairn.cli;

/** The exit statuses that are Cairn's, not a guest's. */
final class ExitStatus {
  static final int OK = 0;
  static final int TESTS_FAILED = 1;
  static final int USAGE = 2;
  static final int BAD_INPUT = 65;
  static final int INTERNAL_ERROR = 70;
  static final int OUT_OF_FUEL_OR_TIME = 124;
  static final int GUEST_FAILED = 134;

  /** What a shell reports for a process that SIGPIPE ended. */
  static final int CLOSED_PIPE = 141;

  private ExitStatus() {}
}
