package dev.cairn.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.core.Limits;
import dev.cairn.ngs.NgsHost;
import dev.cairn.ngs.NgsInstance;
import dev.cairn.ngs.NgsProgram;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wasmin;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.deck.Deck;
import dev.cairn.wmlscript.deck.Player;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** What ten times the text costs to read: NGS source, WML decks, and Wasmin's constants. */
final class SourceSuite implements Suite {
  private static final int FACTOR = 10;
  private static final int SAMPLES = 15;

  /** A text of numbered parts, and how to learn from what was read how many parts it had. */
  private record Shape<T>(
      String name,
      int parts,
      String head,
      String part,
      String tail,
      Function<String, T> read,
      ToIntFunction<T> count) {
    String text(int size) {
      StringBuilder text = new StringBuilder(head);
      for (int i = 1; i <= size; i++) {
        text.append(part.replace("@", Integer.toString(i)));
      }
      return text + tail.replace("@", Integer.toString(size));
    }
  }

  @Override
  public String name() {
    return "sources";
  }

  @Override
  public String usage() {
    return "what reading ten times the NGS source, WML deck or Wasmin data costs\n";
  }

  @Override
  public void run(Run run) {
    String function =
        "function f@ (a) { for (var i = 0; i < a; i++) if (i % 3 == 1) print ('@', [i]); return @ }\n";
    List<Shape<?>> shapes =
        List.of(
            ngs("NGS functions", 3000, "", function, "n = f@ (0)"),
            ngs("NGS statements", 6000, "n = 0\n", "if (n < @) n++; else v@ = 'no';\n", ""),
            ngs("NGS expression", 8000, "n = 0 ? 0", "\n + @", " : @"),
            deck("WML cards", "<card id='c@'><p><a href='#c1'>Card @</a></p></card>\n"),
            deck("WML left open", "<p><b>@ & <input name=a@></br>\n"),
            new Shape<>(
                "Wasmin labels",
                3000,
                ".memory 16\n",
                ".const C@ sizeof(d@) * @\n.data d@: B 'a'\n",
                ".global export n const I $C@\n",
                Wasmin::assemble,
                SourceSuite::global));
    Table table = new Table(List.of("text", "MB", "time, ms", "ten times the text costs"));
    for (Shape<?> shape : shapes) {
      measure(shape, table, run);
    }
    run.report("Each time is the least of " + SAMPLES + " samples in one JVM.");
    run.report(table);
  }

  private static Shape<NgsProgram> ngs(
      String name, int parts, String head, String part, String tail) {
    return new Shape<>(
        name,
        parts,
        head,
        part,
        tail,
        text -> NgsProgram.compile("t.js", text),
        program -> {
          try (NgsInstance guest = program.instantiate(NgsHost.builder().build())) {
            return guest.global("n").asInt();
          }
        });
  }

  private static Shape<Player> deck(String name, String part) {
    return new Shape<>(
        name,
        5000,
        "<wml><card>",
        part,
        "<card id='last'><p>@</p></card></wml>",
        text -> {
          Deck deck = Deck.load("t.wml", text.getBytes(UTF_8));
          Player player = deck.player(WmlHost.NONE, Limits.DEFAULT, request -> Optional.empty());
          player.start("last");
          return player;
        },
        player -> Integer.parseInt(player.card().text()));
  }

  private static int global(byte[] module) {
    try (Instance instance = WasmModule.load(module).instantiate()) {
      return instance.global("n").get() instanceof Integer value ? value : -1;
    }
  }

  private static <T> void measure(Shape<T> shape, Table table, Run run) {
    String small = shape.text(shape.parts());
    String large = shape.text(FACTOR * shape.parts());
    if (shape.count().applyAsInt(shape.read().apply(small)) != shape.parts()) {
      run.fail(shape.name());
    }
    double low = Double.MAX_VALUE;
    double high = Double.MAX_VALUE;
    for (int i = 0; i < SAMPLES; i++) {
      high = Math.min(high, millis(shape, large, 1));
      low = Math.min(low, millis(shape, small, FACTOR));
    }
    table.add(
        List.of(
            shape.name(),
            Table.figure(small.length() / 1e6) + " to " + Table.figure(large.length() / 1e6),
            Table.figure(low) + " to " + Table.figure(high),
            Table.figure(high / low)));
  }

  /**
   * The results are kept, so that the collector has as much to copy for ten small as for one large.
   */
  private static double millis(Shape<?> shape, String text, int times) {
    System.gc();
    List<Object> kept = new ArrayList<>();
    long start = System.nanoTime();
    for (int i = 0; i < times; i++) {
      kept.add(shape.read().apply(text));
    }
    return (System.nanoTime() - start) / 1e6 / kept.size();
  }
}
