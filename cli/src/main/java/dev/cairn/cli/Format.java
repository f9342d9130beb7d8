package dev.cairn.cli;

import dev.cairn.core.study.Anatomy;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One language, as the commands see it. An adapter reports a failure by throwing it: the command
 * prints an {@code InputException}, a {@code GuestException} or a {@link UsageException}, and
 * chooses the exit status.
 *
 * <p>Every adapter is created on every start, so none may have static state that is slow to build.
 */
interface Format {
  /** The language's name in messages. */
  String name();

  /** The extensions of its bytecode and text files, in lower case and without the dot. */
  List<String> extensions();

  /** Whether the content starts with the signature of one of its bytecode files. */
  boolean recognises(Input input);

  /** The options that it honours, of those that not every format has. Others are refused. */
  Set<Option> options();

  /** Runs a program, or the function that {@code --invoke} names, and returns its exit status. */
  int run(Input input, Invocation invocation) throws IOException;

  /** Decodes and verifies, without running. */
  void check(Input input, Invocation invocation) throws IOException;

  /** Writes text that {@link #assemble} accepts. */
  void disassemble(Input input, Invocation invocation, Writer out) throws IOException;

  /** The parts of a file, for the forms of {@code dis} and {@code inspect} that study one. */
  default Anatomy anatomy(Input input, Invocation invocation) {
    throw new UsageException(input.name() + " is " + name() + ", which has no bytecode to study");
  }

  /** The bytecode that {@link #anatomy} describes: the file itself, or what its text gives. */
  default byte[] bytecode(Input input, Invocation invocation) {
    return input.bytes();
  }

  /** Returns the bytes of the output file. */
  byte[] assemble(Input input, Invocation invocation) throws IOException;

  /**
   * Describes a file, for both the text and the JSON form. Keys are camelCase and keep their order.
   * A value is a number, boolean, list or map, or else is shown as its string. A list of maps is a
   * table.
   */
  Map<String, Object> inspect(Input input, Invocation invocation) throws IOException;
}
