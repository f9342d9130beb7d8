package dev.cairn.emscripten.glue;

import dev.cairn.emscripten.host.Signatures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Names the functions of glue that a minifier has left without names. Each is compared with the
 * {@link Prints}. Emscripten lists the imports by their real names, and minifiers keep that order,
 * so a name is given only where every longest alphabetical reading of the list has it. A wrong
 * guess would harm files.
 */
final class Fingerprints {
  /** An import, in the order of the glue. Its function is -1 if it was not found. */
  record Entry(int function, String signature) {}

  private record Print(List<String> names, List<String> signatures, List<String> marks) {}

  /**
   * One reading of an entry.
   *
   * @param rank of the name in the alphabet
   */
  private record Reading(int entry, Print print, String name, int rank) {}

  private final Outlines outlines;
  private final List<Print> prints = new ArrayList<>();
  private final List<String> alphabet;

  /** By function: whether it has each mark that was sought. Many imports share their helpers. */
  private final Map<Integer, Map<String, Boolean>> searches = new HashMap<>();

  Fingerprints(Outlines outlines) {
    this.outlines = outlines;
    SortedSet<String> names = new TreeSet<>();
    for (String line : Prints.TABLE.split("\n", 0)) {
      List<String> words = List.of(line.split(" ", 0));
      Print print =
          new Print(
              List.of(words.get(0).split(",", 0)),
              List.of(words.get(1).split(",", 0)),
              words.subList(2, words.size()));
      prints.add(print);
      names.addAll(print.names());
    }
    alphabet = List.copyOf(names);
  }

  /** The real name of each entry, or null where it cannot be told. */
  @Nullable String[] identify(List<Entry> entries) {
    List<List<Reading>> readings = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      readings.add(readings(i, entries.get(i)));
    }
    @Nullable String[] names = new String[entries.size()];
    for (Reading reading : certain(readings)) {
      String signature = entries.get(reading.entry()).signature();
      names[reading.entry()] = reading.name().replace("*", signature);
    }
    return names;
  }

  private List<Reading> readings(int index, Entry entry) {
    List<Reading> readings = new ArrayList<>();
    List<Integer> functions =
        entry.function() < 0 ? List.of(-1) : outlines.withHelpers(entry.function());
    for (Print print : prints) {
      if (takes(print, entry.signature()) && fits(print.marks(), functions)) {
        for (String name : print.names()) {
          readings.add(new Reading(index, print, name, alphabet.indexOf(name)));
        }
      }
    }
    return readings;
  }

  private static boolean takes(Print print, String signature) {
    for (String listed : print.signatures()) {
      if (listed.equals("*")
          || listed.equals(signature)
          || Signatures.legalised(listed).equals(signature)) {
        return true;
      }
    }
    return false;
  }

  private boolean fits(List<String> marks, List<Integer> functions) {
    int at = 0;
    while (at < marks.size()) {
      boolean denied = marks.get(at).equals("not");
      at += denied ? 1 : 0;
      boolean found = has(marks.get(at++), functions);
      for (; at < marks.size() && marks.get(at).equals("or"); at += 2) {
        found = found || has(marks.get(at + 1), functions);
      }
      if (found == denied) {
        return false;
      }
    }
    return true;
  }

  /** The first function is the import's own. */
  private boolean has(String mark, List<Integer> functions) {
    boolean inHelpers = mark.startsWith("~");
    for (int function : inHelpers ? functions : functions.subList(0, 1)) {
      searches.putIfAbsent(function, new HashMap<>());
      Map<String, Boolean> known = searches.get(function);
      Boolean found = known.get(mark);
      if (found == null) {
        found = isIn(inHelpers ? mark.substring(1) : mark, function);
        known.put(mark, found);
      }
      if (found) {
        return true;
      }
    }
    return false;
  }

  private boolean isIn(String sought, int function) {
    String text = function < 0 ? "?" : outlines.text(function);
    return sought.startsWith("^")
        ? Outlines.expression(text).equals(sought.substring(1))
        : text.contains(sought);
  }

  /** The readings that every longest alphabetical chain has, but for the choice of a synonym. */
  private List<Reading> certain(List<List<Reading>> readings) {
    int[][] before = chainLengths(readings, true);
    int[][] after = chainLengths(readings, false);
    int longest = 0;
    for (int[] lengths : before) {
      for (int length : lengths) {
        longest = Math.max(longest, length);
      }
    }
    @Nullable Reading[] atStep = new Reading[longest];
    boolean[] disputed = new boolean[longest];
    for (int entry = 0; entry < readings.size(); entry++) {
      for (int i = 0; i < before[entry].length; i++) {
        int step = before[entry][i] - 1;
        if (step + after[entry][i] == longest) {
          Reading reading = readings.get(entry).get(i);
          Reading rival = atStep[step];
          disputed[step] |=
              rival != null && (rival.entry() != entry || !rival.print().equals(reading.print()));
          atStep[step] = rival != null ? rival : reading;
        }
      }
    }
    List<Reading> certain = new ArrayList<>();
    for (int step = 0; step < longest; step++) {
      Reading reading = atStep[step];
      if (reading != null && !disputed[step]) {
        certain.add(reading);
      }
    }
    return certain;
  }

  /** For each reading, the length of the longest chain that ends in it, or that starts with it. */
  private int[][] chainLengths(List<List<Reading>> readings, boolean ending) {
    int[][] lengths = new int[readings.size()][];
    int[] byRank = new int[alphabet.size()];
    for (int n = 0; n < lengths.length; n++) {
      int entry = ending ? n : lengths.length - 1 - n;
      List<Reading> choices = readings.get(entry);
      lengths[entry] = new int[choices.size()];
      for (int i = 0; i < choices.size(); i++) {
        Reading reading = choices.get(i);
        // A name with a star stands for several, and so may follow itself.
        int skip = reading.name().endsWith("*") ? 0 : 1;
        int from = ending ? 0 : reading.rank() + skip;
        int to = ending ? reading.rank() + 1 - skip : byRank.length;
        for (int rank = from; rank < to; rank++) {
          lengths[entry][i] = Math.max(lengths[entry][i], byRank[rank]);
        }
        lengths[entry][i]++;
      }
      for (int i = 0; i < choices.size(); i++) {
        int rank = choices.get(i).rank();
        byRank[rank] = Math.max(byRank[rank], lengths[entry][i]);
      }
    }
    return lengths;
  }
}
