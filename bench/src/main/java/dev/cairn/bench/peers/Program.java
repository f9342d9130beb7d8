package dev.cairn.bench.peers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * The command line {@code [--dir HOST::GUEST]... MODULE -- ARGS}.
 *
 * @param directories the host's directory for each guest path
 * @param arguments the guest's arguments, its name first
 */
record Program(Path module, Map<String, Path> directories, List<String> arguments) {
  private static final long STACK_BYTES = 256L << 20;

  static Program parse(String[] words) {
    Map<String, Path> directories = new LinkedHashMap<>();
    int at = 0;
    for (; words[at].equals("--dir"); at += 2) {
      String[] grant = words[at + 1].split("::", -1);
      directories.put(grant[1], Path.of(grant[0]).toAbsolutePath());
    }
    Path module = Path.of(words[at]);
    List<String> arguments = new ArrayList<>(List.of(String.valueOf(module.getFileName())));
    arguments.addAll(List.of(words).subList(at + 2, words.length));
    return new Program(module, directories, arguments);
  }

  /** Runs a guest on as large a stack as Cairn's, and exits with its status. */
  static void exitWith(Callable<Integer> guest) throws InterruptedException {
    FutureTask<Integer> task = new FutureTask<>(guest);
    new Thread(null, task, "guest", STACK_BYTES).start();
    try {
      System.exit(task.get());
    } catch (ExecutionException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }
}
