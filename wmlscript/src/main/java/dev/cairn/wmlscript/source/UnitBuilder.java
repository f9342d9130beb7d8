package dev.cairn.wmlscript.source;

import dev.cairn.core.internal.SourceText;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.CharacterSets;
import dev.cairn.wmlscript.format.Constant;
import dev.cairn.wmlscript.format.Export;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.format.Opcode;
import dev.cairn.wmlscript.format.Pragma;
import dev.cairn.wmlscript.format.Unit;
import dev.cairn.wmlscript.text.CodeLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Builds the pools, so that what is used most gets the short instructions, and lays out code. */
final class UnitBuilder {
  private final SourceText source;
  private final Faults faults;
  private final Pool constants = new Pool();
  private final Pool functions = new Pool();
  private final List<PendingPragma> pragmas = new ArrayList<>();

  private record PendingPragma(Pragma.Type type, List<String> values, int place) {}

  private static final class Entry implements Comparable<Entry> {
    final Object key;
    final int place;
    int uses;
    int index;

    Entry(Object key, int place) {
      this.key = key;
      this.place = place;
    }

    @Override
    public int compareTo(Entry other) {
      return Integer.compare(other.uses, uses);
    }
  }

  private static final class Pool {
    private static final int LONG_KEY = 64;

    final List<Entry> entries = new ArrayList<>();

    // HashMap bounds the cost of colliding keys only if they are all of one class.
    private final Map<Object, Entry> strings = new HashMap<>();
    private final Map<Object, Entry> numbers = new HashMap<>();

    /** The URL of a pragma is a key again at each call, and is compared only the first time. */
    private final IdentityHashMap<Object, Entry> longKeys = new IdentityHashMap<>();

    Entry entry(Object key, int place) {
      boolean isLong = key instanceof String text && text.length() > LONG_KEY;
      Entry entry = isLong ? longKeys.get(key) : null;
      if (entry != null) {
        return entry;
      }
      Map<Object, Entry> byKey = key instanceof String ? strings : numbers;
      entry = byKey.get(key);
      if (entry == null) {
        entry = new Entry(key, place);
        byKey.put(key, entry);
        entries.add(entry);
      }
      if (isLong) {
        longKeys.put(key, entry);
      }
      return entry;
    }

    /** Numbers the entries. They keep the order of the source if all get a short form anyway. */
    List<Entry> number(Opcode shortForm) {
      List<Entry> ordered = new ArrayList<>(entries);
      if (!shortForm.holds(ordered.size() - 1, 0, 0)) {
        Collections.sort(ordered);
      }
      for (int i = 0; i < ordered.size(); i++) {
        ordered.get(i).index = i;
      }
      return ordered;
    }

    /** The number of a key that already has an entry. */
    int indexOf(Object key) {
      return entry(key, 0).index;
    }
  }

  UnitBuilder(SourceText source, Faults faults) {
    this.source = source;
    this.faults = faults;
  }

  void addPragma(Pragma.Type type, List<String> values, int place) {
    if (pragmas.size() == Bounds.PRAGMAS) {
      throw faults.tooLarge(place, "a unit has at most " + Bounds.PRAGMAS + " pragmas");
    }
    pragmas.add(new PendingPragma(type, values, place));
    for (String value : values) {
      constant(value, place);
    }
  }

  Unit build(Map<String, Routine> routines) {
    for (Routine routine : routines.values()) {
      functions.entry(routine.name().text(), routine.name().position());
    }
    for (Routine routine : routines.values()) {
      countUses(routine);
    }
    List<Constant> constantPool = new ArrayList<>();
    for (Entry entry : constants.number(Opcode.LOAD_CONST_S)) {
      constantPool.add(Constant.smallest(entry.key, entry.place));
    }
    List<Export> exports = new ArrayList<>();
    List<Function> functionPool = new ArrayList<>();
    int codeBytes = 0;
    for (Entry entry : functions.number(Opcode.CALL_S)) {
      Routine routine = Objects.requireNonNull(routines.get((String) entry.key));
      if (routine.extern()) {
        exports.add(new Export(routine.name().text(), entry.index, entry.place));
      }
      Function function = layOut(routine);
      codeBytes += function.code().length;
      CodeLayout.checkCodeSize(source, codeBytes, entry.place);
      functionPool.add(function);
    }
    return new Unit(
        Unit.VERSION,
        CharacterSets.UTF_8,
        constantPool,
        pragmaPool(),
        exports,
        functionPool,
        Map.of(),
        source);
  }

  private void countUses(Routine routine) {
    for (Step step : routine.steps()) {
      for (Object symbol : step.symbols()) {
        boolean call = step.is(Opcode.Kind.CALL);
        Entry entry = call ? functions.entry(symbol, step.place()) : constant(symbol, step.place());
        entry.uses++;
      }
    }
  }

  private Entry constant(Object value, int place) {
    Entry entry = constants.entry(value, place);
    if (constants.entries.size() > Bounds.CONSTANTS) {
      throw faults.tooLarge(place, "a unit has at most " + Bounds.CONSTANTS + " constants");
    }
    return entry;
  }

  private List<Pragma> pragmaPool() {
    List<Pragma> pool = new ArrayList<>();
    for (PendingPragma pragma : pragmas) {
      int[] operands = new int[pragma.values().size()];
      for (int i = 0; i < operands.length; i++) {
        operands[i] = constants.indexOf(pragma.values().get(i));
      }
      pool.add(new Pragma(pragma.type(), operands, pragma.place()));
    }
    return pool;
  }

  private Function layOut(Routine routine) {
    CodeLayout code = new CodeLayout(source);
    for (Step step : routine.steps()) {
      Opcode opcode = step.opcode();
      if (opcode == null) {
        code.bind(step.first());
      } else if (opcode.kind().jumps()) {
        code.addJump(opcode.kind() == Opcode.Kind.TJUMP, step.first(), step.place());
      } else {
        add(code, opcode, step);
      }
    }
    return code.finish(
        routine.name().text(), routine.arguments(), routine.locals(), routine.name().position());
  }

  private void add(CodeLayout code, Opcode opcode, Step step) {
    List<Object> symbols = step.symbols();
    int first = step.first();
    int second = step.second();
    int third = 0;
    switch (opcode.kind()) {
      case CALL -> first = functions.indexOf(symbols.get(0));
      case LOAD_CONST -> first = constants.indexOf(symbols.get(0));
      case CALL_URL -> {
        first = constants.indexOf(symbols.get(0));
        second = constants.indexOf(symbols.get(1));
        third = step.first();
      }
      default -> {}
    }
    Opcode form = Objects.requireNonNull(opcode.shortest(first, second, third));
    code.add(form, first, second, third, step.place());
  }
}
