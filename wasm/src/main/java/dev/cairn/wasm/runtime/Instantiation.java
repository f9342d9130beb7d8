package dev.cairn.wasm.runtime;

import dev.cairn.core.Limits;
import dev.cairn.wasm.format.DataSegment;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.ElementSegment;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.GlobalType;
import dev.cairn.wasm.format.MemoryType;
import dev.cairn.wasm.format.SegmentMode;
import dev.cairn.wasm.format.TableType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills a new context (Core 3.0, "Instantiation"): first the imports, then its own parts. */
public final class Instantiation {
  private final Context context;
  private final DecodedModule module;
  private final Limits limits;

  public Instantiation(Context context) {
    RuntimePriming.prime();
    this.context = context;
    this.module = context.layout.module;
    this.limits = context.meter.limits();
  }

  /** Whether a memory that a module defines is paged, if the code allows a choice. */
  public static boolean needsPaging(MemoryType type, Limits limits) {
    return LinearMemory.needsPaging(type.min(), type.max(), limits.memory().orElse(0));
  }

  /** Makes {@code external}, which matches, item {@code index} of its kind. */
  public void bind(int index, External external) {
    boolean isPlainValue = external instanceof GlobalCell cell && !cell.type.isReference();
    if (!isPlainValue && !(external instanceof TagIdentity)) {
      Links.share(context, external);
    }
    if (external instanceof FuncRef function) {
      context.functions[index] = function;
      context.imports[index] = function.callableFrom(context);
    } else if (external instanceof TableStore table) {
      context.tables[index] = table;
    } else if (external instanceof GlobalCell global) {
      context.globals[index] = global;
    } else if (external instanceof LinearMemory memory) {
      context.memories[index] = memory;
      memory.imported = true;
    } else {
      context.tags[index] = (TagIdentity) external;
    }
  }

  /** As {@link #bind}, for a global that was made for this instance alone. */
  public void bindOwn(int index, GlobalCell global) {
    bind(index, global);
    if (global.madeFor == null) {
      global.madeFor = context;
    }
  }

  /**
   * Makes the module's own memories, tables, globals and tags. A memory or a table that it imports
   * and that is not bound is its own too.
   *
   * @param pagedFirst whether memory 0 is paged
   * @param empty whether to leave them without size or value, for a snapshot to fill
   */
  public void define(boolean pagedFirst, boolean empty) {
    for (int i = module.importCount(ExternalKind.TAG); i < context.tags.length; i++) {
      context.tags[i] = new TagIdentity(module.tagType(i));
    }
    Quota bytes = context.memoryQuota;
    for (int i = 0; i < context.memories.length; i++) {
      if (context.memories[i] != null) {
        continue;
      }
      MemoryType type = module.memory(i);
      long maximum = type.hasMax() ? type.max() : LinearMemory.NO_MAXIMUM;
      boolean paged = i == 0 ? pagedFirst : needsPaging(type, limits);
      long pages = empty ? 0 : type.min();
      // A module may declare a thousand memories, and must not take a descriptor for each.
      context.memories[i] =
          type.shared()
              ? SharedMemory.create(type.is64(), pages, maximum, bytes, paged, i == 0)
              : LinearMemory.create(type.is64(), pages, maximum, bytes, paged);
      context.memories[i].links = context.links;
      context.memories[i].madeFor = i < module.importCount(ExternalKind.MEMORY) ? context : null;
    }
    if (context.memories.length > 0 && context.memories[0] instanceof ArrayMemory first) {
      first.mirrorIn(context);
    } else if (context.memories.length > 0 && context.memories[0] instanceof SharedMemory first) {
      first.attach(context);
    }
    ConstantExpressions constants = new ConstantExpressions(context);
    for (int i = module.importCount(ExternalKind.GLOBAL); i < context.globals.length; i++) {
      GlobalType type = module.global(i);
      context.globals[i] = new GlobalCell(type.type(), type.mutable());
      context.globals[i].links = context.links;
      if (!empty) {
        constants.initialise(i, module.globalInitializer(i));
      }
    }
    Quota elements = context.tableQuota;
    for (int i = 0; i < context.tables.length; i++) {
      if (context.tables[i] != null) {
        continue;
      }
      TableType type = module.table(i);
      int expression = empty ? DecodedModule.ABSENT : module.tableInitializer(i);
      Object initial = expression == DecodedModule.ABSENT ? null : constants.reference(expression);
      // An unsigned maximum past 2^63 is kept below it, since a negative one means none.
      long maximum = !type.hasMax() ? -1 : type.max() < 0 ? Long.MAX_VALUE : type.max();
      context.tables[i] =
          new TableStore(
              type.element(), type.is64(), empty ? 0 : type.min(), maximum, initial, elements);
      context.tables[i].links = context.links;
      context.tables[i].madeFor = i < module.importCount(ExternalKind.TABLE) ? context : null;
    }
    context.table0 = context.tables.length == 0 ? null : context.tables[0];
  }

  /** Copies the active segments in. What was written before one traps stays written. */
  public void applySegments() {
    ConstantExpressions constants = new ConstantExpressions(context);
    List<ElementSegment> elements = module.elements();
    Arrays.fill(context.segments.elements, Segments.NO_ELEMENTS);
    for (int i = 0; i < elements.size(); i++) {
      if (elements.get(i).mode() != SegmentMode.DECLARATIVE) {
        context.segments.elements[i] = references(elements.get(i), constants);
      }
    }
    for (int i = 0; i < elements.size(); i++) {
      ElementSegment segment = elements.get(i);
      if (segment.mode() == SegmentMode.ACTIVE) {
        TableStore table = context.tables[segment.table()];
        long index = constants.address(segment.offsetExpression(), table.is64);
        table.check(index, segment.items().length);
        table.write((int) index, context.segments.elements[i], 0, segment.items().length);
        context.segments.elements[i] = Segments.NO_ELEMENTS;
      }
    }
    List<DataSegment> data = module.data();
    for (int i = 0; i < data.size(); i++) {
      DataSegment segment = data.get(i);
      if (segment.mode() == SegmentMode.ACTIVE) {
        LinearMemory memory = context.memories[segment.memory()];
        long address = constants.address(segment.offsetExpression(), memory.is64);
        // A thread finds the memories that its module defines already filled, and in use.
        if (memory.links == context.links
            || segment.memory() < module.importCount(ExternalKind.MEMORY)) {
          memory.write(address, module.bytes(), segment.start(), segment.length());
        }
        context.segments.droppedData[i] = true;
      }
    }
  }

  private @Nullable Object[] references(ElementSegment segment, ConstantExpressions constants) {
    int[] items = segment.items();
    @Nullable Object[] references = new Object[items.length];
    for (int i = 0; i < items.length; i++) {
      references[i] =
          segment.hasExpressions() ? constants.reference(items[i]) : context.funcRef(items[i]);
    }
    return references;
  }
}
