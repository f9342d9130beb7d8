package dev.cairn.wasm.runtime;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.wasm.SnapshotException;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.ExternalKind;
import dev.cairn.wasm.format.Import;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a snapshot holds. It refers to no instance: all but the memories is in its stored form. */
public final class InstanceState {
  final List<MemoryImage> memories;

  /** See {@link StateWriter}. */
  final byte[] objects;

  final Map<String, byte[]> sessions;

  /** What {@link #objects} refers to by number. */
  public final List<HostValue> hostValues;

  InstanceState(
      List<MemoryImage> memories,
      byte[] objects,
      Map<String, byte[]> sessions,
      List<HostValue> hostValues) {
    this.hostValues = hostValues;
    this.memories = memories;
    this.objects = objects;
    this.sessions = sessions;
  }

  public static InstanceState capture(
      Context context, Map<String, byte[]> sessions, HostValue.Source source) {
    refuseSharedState(context);
    StateWriter writer = new StateWriter(context, source);
    byte[] objects = writer.write();
    List<MemoryImage> memories = new ArrayList<>();
    for (LinearMemory memory : context.memories) {
      memories.add(MemoryImage.of(memory));
    }
    return new InstanceState(memories, objects, sessions, writer.hostValues);
  }

  private static void refuseSharedState(Context context) {
    DecodedModule module = context.layout.module;
    List<String> shared = new ArrayList<>();
    for (Import item : module.imports()) {
      ExternalKind kind = item.kind();
      if ((kind == ExternalKind.MEMORY && context.memories[item.index()].madeFor != context)
          || (kind == ExternalKind.TABLE && context.tables[item.index()].madeFor != context)
          || (kind == ExternalKind.GLOBAL
              && module.global(item.index()).mutable()
              && !StateWriter.holdsGlobal(context, item.index()))) {
        shared.add("the imported " + kind.space().noun() + " " + item.module() + "." + item.name());
      }
    }
    if (!shared.isEmpty()) {
      throw new SnapshotException(
          "cannot capture state that others own: " + String.join(", ", shared));
    }
  }

  /** Restores all but the sessions. See {@link #restoreObjects} for {@code values}. */
  public void restore(Context context, @Nullable Object[] values) {
    DecodedModule module = context.layout.module;
    refuseSharedState(context);
    if (memories.size() != context.memories.length) {
      throw damaged("it has " + memories.size() + " memories");
    }
    // Those that shrink go first, so that the sum never passes a limit that the result keeps.
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < memories.size(); i++) {
        MemoryImage image = memories.get(i);
        if (image.pageCount() < module.memory(i).min()) {
          throw damaged("memory " + i + " is below its minimum");
        }
        boolean shrinks = image.pageCount() < context.memories[i].pages();
        if (pass == 0 && shrinks && memories.size() > 1) {
          context.memories[i].release();
        } else if (pass == 1) {
          context.memories[i].restore(image);
        }
      }
    }
    restoreObjects(context, values);
  }

  /**
   * Restores tables, globals and segments.
   *
   * @param values the reference for each of {@link #hostValues}, or null if it is not known yet
   */
  public void restoreObjects(Context context, @Nullable Object[] values) {
    new StateReader(context, objects, values).read();
  }

  public byte @Nullable [] session(String name) {
    return sessions.get(name);
  }

  static InputException damaged(String cause) {
    return new InputException(
        InputException.Kind.MALFORMED, Diagnostic.of("the snapshot is damaged: " + cause));
  }
}
