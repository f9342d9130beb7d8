package dev.cairn.wasm.runtime;

import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import java.util.ArrayList;
import java.util.List;

/** Instances that are limited as one, as the core instances of a component are. */
public final class Family {
  public final Meter meter;
  final List<Context> members = new ArrayList<>();

  public Family(Limits limits) {
    meter = new Meter(limits, Context.WORK_BETWEEN_POLLS);
  }

  /** The family of a context that was made alone. */
  public Family(Context first) {
    meter = first.meter;
    members.add(first);
  }

  /** A context that belongs to this family. Its index spaces are still empty. */
  public Context add(Layout layout, ModuleCode.Variant variant) {
    Context context = new Context(layout, variant, meter);
    if (!members.isEmpty()) {
      context.memoryQuota = members.get(0).memoryQuota;
      context.tableQuota = members.get(0).tableQuota;
    }
    members.add(context);
    return context;
  }

  /** Refuses further calls, and lets go of the memories. */
  public void close() {
    for (Context member : members) {
      member.close();
    }
  }
}
