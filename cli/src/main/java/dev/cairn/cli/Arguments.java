package dev.cairn.cli;

import java.util.List;
import java.util.Map;

/**
 * A parsed command line.
 *
 * @param options the values of each option that was given; a flag has none
 * @param guest what follows {@code --}
 */
record Arguments(
    Command command, List<String> files, Map<Option, List<String>> options, List<String> guest) {}
