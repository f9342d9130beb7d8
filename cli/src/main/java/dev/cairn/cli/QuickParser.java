package dev.cairn.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses a plain, correct command line without picocli, whose start costs more than running a small
 * program. Everything else, help and mistakes included, is left to {@link FullParser}.
 */
final class QuickParser {
  private QuickParser() {}

  static @Nullable Arguments parse(List<String> words) {
    Command command = words.isEmpty() ? null : command(words.get(0));
    if (command == null) {
      return null;
    }
    List<String> files = new ArrayList<>();
    Map<Option, List<String>> options = new LinkedHashMap<>();
    int at = 1;
    while (at < words.size() && !words.get(at).equals("--")) {
      String word = words.get(at++);
      if (!word.startsWith("-")) {
        files.add(word);
        continue;
      }
      Option option = option(command, word);
      if (option == null || (options.containsKey(option) && !option.repeats())) {
        return null;
      }
      List<String> values = options.getOrDefault(option, new ArrayList<>());
      options.put(option, values);
      if (option.takesValue()) {
        if (at == words.size() || words.get(at).startsWith("-")) {
          return null;
        }
        values.add(words.get(at++));
      }
    }
    boolean separated = at < words.size();
    if (files.isEmpty()
        || (files.size() > 1 && !command.takesManyFiles())
        || (separated && command != Command.RUN)) {
      return null;
    }
    for (Option option : command.options()) {
      if (command.requires(option) && !options.containsKey(option)) {
        return null;
      }
    }
    List<String> guest = separated ? words.subList(at + 1, words.size()) : List.of();
    return new Arguments(command, files, options, guest);
  }

  private static @Nullable Command command(String word) {
    for (Command command : Command.values()) {
      if (command.word().equals(word)) {
        return command;
      }
    }
    return null;
  }

  private static @Nullable Option option(Command command, String word) {
    for (Option option : command.options()) {
      if (option.names().contains(word)) {
        return option;
      }
    }
    return null;
  }
}
