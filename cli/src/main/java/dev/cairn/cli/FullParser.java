package dev.cairn.cli;

import dev.cairn.core.internal.Suggestions;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line in picocli, built from the tables: help, completion and usage errors. */
final class FullParser {
  private static final String COMPLETION = "completion";
  private static final String HELP = "help";

  private FullParser() {}

  /** Returns null if the command line asked for help or the like, which is then printed. */
  static @Nullable Arguments parse(List<String> words, Streams streams) {
    CommandLine cairn = build();
    int separator = !words.isEmpty() && words.get(0).equals("run") ? words.indexOf("--") : -1;
    List<String> own = separator < 0 ? words : words.subList(0, separator);
    List<String> guest = separator < 0 ? List.of() : words.subList(separator + 1, words.size());
    ParseResult result;
    try {
      result = cairn.parseArgs(own.toArray(new String[0]));
    } catch (ParameterException e) {
      throw new UsageException(explain(e));
    }
    if (result.isVersionHelpRequested()) {
      streams.println("cairn " + version());
      return null;
    }
    if (result.isUsageHelpRequested()) {
      return printUsage(cairn, streams);
    }
    if (!result.hasSubcommand()) {
      throw new UsageException("expected a command\n" + usage(cairn).stripTrailing());
    }
    ParseResult chosen = result.subcommand();
    String word = chosen.commandSpec().name();
    if (chosen.isUsageHelpRequested()) {
      return printUsage(chosen.commandSpec().commandLine(), streams);
    }
    if (word.equals(HELP)) {
      String topic = chosen.matchedPositionalValue(0, "");
      CommandLine command = topic.isEmpty() ? cairn : cairn.getSubcommands().get(topic);
      if (command == null) {
        throw new UsageException(unknownCommand(topic, cairn.getCommandSpec()));
      }
      return printUsage(command, streams);
    }
    if (word.equals(COMPLETION)) {
      streams.print(AutoComplete.bash("cairn", cairn));
      return null;
    }
    return arguments(Command.valueOf(word.toUpperCase(Locale.ROOT)), chosen, guest);
  }

  private static Arguments arguments(Command command, ParseResult parsed, List<String> guest) {
    Map<Option, List<String>> options = new LinkedHashMap<>();
    for (Option option : command.options()) {
      if (parsed.hasMatchedOption(option.longName)) {
        List<String> values = parsed.matchedOption(option.longName).stringValues();
        if (!option.takesValue() && values.contains("false")) {
          continue;
        }
        options.put(option, option.takesValue() ? values : List.of());
      }
    }
    return new Arguments(command, parsed.matchedPositional(0).stringValues(), options, guest);
  }

  private static @Nullable Arguments printUsage(CommandLine command, Streams streams) {
    streams.print(usage(command));
    return null;
  }

  private static String usage(CommandLine command) {
    return command.getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private static String explain(ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      String guestHint = command.name().equals("run") ? "\nThe guest's arguments go after --." : "";
      if (word.startsWith("-")) {
        String near = Suggestions.didYouMean(word, command.optionsMap().keySet());
        message = "unknown option " + word + near + guestHint;
      } else if (command.parent() == null) {
        message = unknownCommand(word, command);
      } else {
        message = "unexpected argument " + word + guestHint;
      }
    }
    return message + "\nSee " + command.qualifiedName() + " --help.";
  }

  private static String unknownCommand(String word, CommandSpec cairn) {
    return "unknown command " + word + Suggestions.didYouMean(word, cairn.subcommands().keySet());
  }

  private static String version() {
    return Objects.requireNonNullElse(
        FullParser.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  private static CommandLine build() {
    CommandSpec cairn =
        spec(
            "cairn", "Runs, checks and assembles WebAssembly, AVM2, WMLScript and NGS JavaScript.");
    cairn.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    List<String> examples = new ArrayList<>();
    for (Command command : Command.values()) {
      cairn.addSubcommand(command.word(), spec(command));
      examples.add(command.examples().get(0));
    }
    cairn.addSubcommand(
        COMPLETION, spec(COMPLETION, "Print a completion script for bash and zsh."));
    cairn.addSubcommand(
        HELP,
        spec(HELP, "Show the help of a command.")
            .addPositional(
                PositionalParamSpec.builder()
                    .paramLabel("COMMAND")
                    .arity("0..1")
                    .type(String.class)
                    .build()));
    addExamples(cairn, examples);
    // A file name may start with @.
    return new CommandLine(cairn).setExpandAtFiles(false).setSeparator("=");
  }

  private static CommandSpec spec(Command command) {
    CommandSpec spec = spec(command.word(), command.description);
    boolean many = command.takesManyFiles();
    // Typed as files, so that the completion script offers file names.
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("FILE")
            .index(many ? "0..*" : "0")
            .arity(many ? "1..*" : "1")
            .required(true)
            .type(many ? File[].class : File.class)
            .description("Its format comes from its content, then its extension.")
            .build());
    for (Option option : command.options()) {
      OptionSpec.Builder row =
          OptionSpec.builder(option.names().toArray(new String[0]))
              .description(option.description + (option.repeats() ? " Repeatable." : ""))
              .required(command.requires(option));
      if (option.takesValue()) {
        row.paramLabel(option.valueLabel)
            .arity("1")
            .type(option.repeats() ? String[].class : String.class);
      }
      spec.addOption(row.build());
    }
    String operands = many ? "FILE..." : command == Command.RUN ? "FILE [-- ARGS...]" : "FILE";
    String output = command.requires(Option.OUTPUT) ? " -o OUT" : "";
    spec.usageMessage()
        .customSynopsis("cairn " + command.word() + " [OPTIONS] " + operands + output);
    addExamples(spec, command.examples());
    return spec;
  }

  private static CommandSpec spec(String name, String description) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage()
        .description(description)
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(28);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    return spec;
  }

  private static void addExamples(CommandSpec spec, List<String> examples) {
    spec.usageMessage()
        .footerHeading("%nExamples:%n")
        .footer(examples.stream().map(line -> "  " + line).toArray(String[]::new));
  }
}
