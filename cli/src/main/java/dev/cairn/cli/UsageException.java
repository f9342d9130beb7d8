package dev.cairn.cli;

/** The command line is wrong, or a file that it names cannot be read or written. Exit status 2. */
final class UsageException extends RuntimeException {
  UsageException(String message) {
    super(message);
  }
}
