package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.DefinedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of a {@link Family} at one moment, to return to. Unlike a snapshot it refers to the
 * instances themselves, so it can hold their functions and the memories and tables that they share.
 */
public final class Checkpoint {
  private record Member(
      Context context,
      long[] numbers,
      long[] highHalves,
      @Nullable Object[] references,
      @Nullable Object[][] elements,
      boolean[] droppedData) {}

  private final Family family;
  private final List<Member> members = new ArrayList<>();
  private final Map<LinearMemory, MemoryImage> memories = new LinkedHashMap<>();
  private final Map<TableStore, @Nullable Object[]> tables = new LinkedHashMap<>();

  private Checkpoint(Family family) {
    this.family = family;
  }

  /**
   * Captures a family, unless it may have garbage-collected objects.
   *
   * @param similar that of a family of the same modules, whose equal pages are shared
   */
  public static @Nullable Checkpoint of(Family family, @Nullable Checkpoint similar) {
    Checkpoint checkpoint = new Checkpoint(family);
    Iterator<MemoryImage> images =
        similar == null ? Collections.emptyIterator() : similar.memories.values().iterator();
    for (Context context : family.members) {
      for (DefinedType type : context.types) {
        if (type.kind() != DefinedType.Kind.FUNCTION) {
          return null;
        }
      }
      checkpoint.add(context, images);
    }
    return checkpoint;
  }

  private void add(Context context, Iterator<MemoryImage> similar) {
    int globals = context.globals.length;
    Member member =
        new Member(
            context,
            new long[globals],
            new long[globals],
            new Object[globals],
            context.segments.elements.clone(),
            context.segments.droppedData.clone());
    for (int i = 0; i < globals; i++) {
      member.numbers[i] = Globals.value(context, i);
      member.highHalves[i] = context.globals[i].high;
      member.references[i] = context.globals[i].ref;
    }
    members.add(member);
    for (LinearMemory memory : context.memories) {
      if (!memories.containsKey(memory)) {
        MemoryImage image = MemoryImage.of(memory);
        memories.put(memory, similar.hasNext() ? sharing(image, similar.next()) : image);
      }
    }
    for (TableStore table : context.tables) {
      @Nullable Object[] content = new Object[table.size()];
      for (int i = 0; i < content.length; i++) {
        content[i] = table.get(i);
      }
      tables.put(table, content);
    }
  }

  private static MemoryImage sharing(MemoryImage image, MemoryImage other) {
    byte[][] pages = new byte[image.pageCount()][];
    for (int i = 0; i < pages.length; i++) {
      boolean same = i < other.pageCount() && Arrays.equals(image.page(i), other.page(i));
      pages[i] = same ? other.page(i) : image.page(i);
    }
    return new MemoryImage(pages);
  }

  /** Returns to the captured state, with full fuel and allocation. No call may be under way. */
  public void restore() {
    family.meter.reset();
    for (Member member : members) {
      Context context = member.context;
      for (int i = 0; i < member.numbers.length; i++) {
        Globals.setValue(context, i, member.numbers[i]);
        context.globals[i].high = member.highHalves[i];
        context.globals[i].ref = member.references[i];
      }
      System.arraycopy(member.elements, 0, context.segments.elements, 0, member.elements.length);
      System.arraycopy(
          member.droppedData, 0, context.segments.droppedData, 0, member.droppedData.length);
      context.pendingTail = null;
    }
    memories.forEach(LinearMemory::restore);
    tables.forEach(
        (table, content) -> {
          // An untouched table keeps the functions that it has resolved.
          if (!holds(table, content)) {
            table.restore(content.clone());
          }
        });
  }

  private static boolean holds(TableStore table, @Nullable Object[] content) {
    boolean same = table.size() == content.length;
    for (int i = 0; same && i < content.length; i++) {
      same = table.get(i) == content[i];
    }
    return same;
  }
}
