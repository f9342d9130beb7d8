package dev.cairn.cli;

import java.util.List;

/**
 * Every option of every command. The quick parser, picocli, the help and the shell completion all
 * read this table. To add one: a row here, its place in {@link Command}, and, unless every format
 * has it, an entry in {@link Format#options}.
 */
enum Option {
  INVOKE(
      "--invoke",
      "NAME",
      Trait.PER_FORMAT,
      "Call one function with the values after --, and print its results."),
  CALLS(
      "--calls",
      "FILE",
      Trait.PER_FORMAT,
      "Make each line's call on one instance; - is standard input (components)."),
  DIR(
      "--dir",
      "HOST[::GUEST]",
      Trait.PER_FORMAT | Trait.REPEATS,
      "Grant a directory. Without one the guest sees no file."),
  DIR_RO(
      "--dir-ro",
      "HOST[::GUEST]",
      Trait.PER_FORMAT | Trait.REPEATS,
      "Grant a directory for reading only."),
  LOAD("--load", "FILE", Trait.REPEATS, "Load a library of the same format first."),
  ENV(
      "--env",
      "KEY=VALUE",
      Trait.PER_FORMAT | Trait.REPEATS,
      "Grant an environment variable. None is inherited."),
  NET(
      "--net",
      "HOST[:PORT]",
      Trait.PER_FORMAT | Trait.REPEATS,
      "Grant a network address. Without one there is no network (components)."),
  LISTEN("--listen", "HOST:PORT", 0, "The address to serve on; 127.0.0.1:8080 by default."),
  VAR(
      "--var",
      "NAME=VALUE",
      Trait.PER_FORMAT | Trait.REPEATS,
      "Set a browser variable (WML, WMLScript) or a flashvar (AVM2)."),
  URL(
      "--url",
      "URL",
      Trait.PER_FORMAT,
      "The address that the file had on its site (WML, WMLScript, AVM2)."),
  CARD("--card", "URL", Trait.PER_FORMAT, "The card that makes the call (WMLScript)."),
  CHARSET(
      "--charset",
      "NAME",
      Trait.PER_FORMAT,
      "The encoding of decks and scripts that are not Unicode and declare none."),
  NO_FLOATS("--no-floats", "", Trait.PER_FORMAT, "Act as an integer-only device (WMLScript)."),
  NO_LINES("--no-lines", "", Trait.PER_FORMAT, "Compile source without line numbers (NGS)."),
  FRAMES(
      "--frames",
      "N",
      Trait.PER_FORMAT,
      "Play N frames on a simulated clock; 1 by default (AVM2)."),
  EXTERNAL(
      "--external",
      "",
      Trait.PER_FORMAT,
      "Make ExternalInterface available, and print its calls and callbacks (AVM2)."),
  EXTRACT(
      "--extract",
      "DIR",
      Trait.PER_FORMAT,
      "Save what a movie loads; with inspect, also its code and embedded data (AVM2)."),
  FUEL("--fuel", "N", 0, "Stop after N units of work, at the same place on every run."),
  TIMEOUT("--timeout", "TIME", 0, "Stop after this time, such as 500ms, 2s or 1m."),
  MAX_MEMORY("--max-memory", "SIZE", 0, "Cap the guest's memory, such as 64m or 4g."),
  MAX_THREADS(
      "--max-threads",
      "N",
      Trait.PER_FORMAT,
      "Cap the threads spawned at once; 256 by default (WebAssembly)."),
  NO_CACHE("--no-cache", "", 0, "Neither read nor write compiled code in the cache directory."),
  PROFILE(
      "--profile",
      "OUT",
      0,
      "Sample the guest's stacks: a flame graph if OUT is .html, or else folded stacks."),
  ONLY("--only", "NAME", 0, "Print one function, method or class."),
  SYNTAX(
      "--syntax",
      "wat|wasmin|wit|dot",
      Trait.PER_FORMAT,
      "The text form to print (WebAssembly), or dot for the flow of the function of --only."),
  STRINGS("--strings", "", 0, "List the string constants."),
  USES("--uses", "NAME", 0, "List the functions that refer to a name or a string."),
  INTO(
      "--into",
      "MOVIE.swf",
      Trait.PER_FORMAT,
      "Replace the code of this movie or .swc, and keep the rest (AVM2)."),
  CLASS("--class", "NAME", 0, "Name the compiled module and its interface, as com.acme.Parser."),
  PACKAGE("--package", "NAME", 0, "The Java package of the sources, as com.acme.bindings."),
  JSON("--json", "", 0, "Print JSON."),
  OUTPUT("--output", "-o", "OUT", 0, "The file to write, whole or not at all."),
  DEBUG("--debug", "", 0, "Show the Java stack trace of a failure.");

  private static final class Trait {
    static final int REPEATS = 1;
    static final int PER_FORMAT = 2;
  }

  final String longName;
  final String valueLabel;
  final String description;
  private final String shortName;
  private final int traits;

  Option(String longName, String valueLabel, int traits, String description) {
    this(longName, "", valueLabel, traits, description);
  }

  Option(String longName, String shortName, String valueLabel, int traits, String description) {
    this.longName = longName;
    this.shortName = shortName;
    this.valueLabel = valueLabel;
    this.traits = traits;
    this.description = description;
  }

  List<String> names() {
    return shortName.isEmpty() ? List.of(longName) : List.of(shortName, longName);
  }

  boolean takesValue() {
    return !valueLabel.isEmpty();
  }

  boolean repeats() {
    return (traits & Trait.REPEATS) != 0;
  }

  /** Whether a format has to list it in {@link Format#options}. */
  boolean perFormat() {
    return (traits & Trait.PER_FORMAT) != 0;
  }
}
