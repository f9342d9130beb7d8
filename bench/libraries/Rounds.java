package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.Limits;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.function.Supplier;

/**
 * Repeats one round of a library's work, through the classes of examples/libraries. It prints a
 * digest of the answer, and to standard error the seconds of each round. rounds.mjs does the same.
 */
public final class Rounds {
  private Rounds() {}

  /** Takes the packages' directory, this file's directory, a library and a count of rounds. */
  public static void main(String[] args) throws Exception {
    Supplier<byte[]> round = round(args[2], Path.of(args[0]), Path.of(args[1]));
    byte[] first = null;
    StringBuilder seconds = new StringBuilder();
    for (int i = Integer.parseInt(args[3]); i > 0; i--) {
      long began = System.nanoTime();
      byte[] answer = round.get();
      seconds.append((System.nanoTime() - began) / 1000 / 1e6).append(' ');
      first = first == null ? answer : first;
      if (!Arrays.equals(answer, first)) {
        throw new AssertionError("a later round gave another answer");
      }
    }
    System.out.println(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(first)));
    System.err.println(seconds);
  }

  private static Supplier<byte[]> round(String name, Path packages, Path here) throws IOException {
    Path inputs = here.resolve("inputs");
    String walk = Files.readString(inputs.resolve("walk.json"));
    switch (name) {
      case "prism" -> {
        Prism prism = new Prism(packages);
        Instance instance = prism.start(Limits.DEFAULT);
        String ruby = Files.readString(here.resolve("../workloads/inputs/cpu.rb")).repeat(1000);
        return () -> prism.parse(instance, ruby);
      }
      case "tree-sitter" -> {
        TreeSitter parser = new TreeSitter(packages);
        Instance instance = parser.start(Limits.DEFAULT);
        String json = "[" + String.join(",", Collections.nCopies(1500, walk)) + "]";
        return text(() -> parser.parse(instance, json));
      }
      case "sqlite" -> {
        Sqlite sqlite = new Sqlite(packages, inputs);
        Instance instance = sqlite.start(Limits.DEFAULT);
        String sql = Files.readString(inputs.resolve("rows.sql"));
        return text(() -> sqlite.execute(instance, ":memory:", sql));
      }
      case "cedar" -> {
        Cedar cedar = new Cedar(packages);
        Instance instance = cedar.start(Limits.DEFAULT);
        String request = Files.readString(inputs.resolve("request.json"));
        return text(
            () -> {
              StringBuilder decisions = new StringBuilder();
              for (int i = 0; i < 120; i++) {
                decisions.append(cedar.authorize(instance, request.replace("HOUR", "" + i % 24)));
              }
              return decisions.toString();
            });
      }
      case "jq" -> {
        Jq jq = new Jq(packages);
        Instance instance = jq.start(Limits.DEFAULT);
        Snapshot fresh = instance.snapshot();
        String filter = Files.readString(inputs.resolve("filter.jq"));
        return text(
            () -> {
              instance.reset(fresh);
              return jq.filter(instance, walk, filter);
            });
      }
      case "webp", "webp-simd" -> {
        Webp webp = new Webp(packages, name.equals("webp-simd"));
        Instance instance = webp.start(Limits.DEFAULT);
        byte[] picture = Webp.testPicture(512);
        return () -> webp.encode(instance, picture, 512, 512);
      }
      case "quickjs" -> {
        QuickJs js = new QuickJs(packages);
        Instance instance = js.start(Limits.DEFAULT);
        int context = js.newContext(instance);
        String script = Files.readString(inputs.resolve("script.js"));
        return text(() -> js.evaluate(instance, context, script));
      }
      default -> throw new IllegalArgumentException("no library is named " + name);
    }
  }

  private static Supplier<byte[]> text(Supplier<String> round) {
    return () -> round.get().getBytes(UTF_8);
  }
}
