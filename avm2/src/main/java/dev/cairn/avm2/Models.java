package dev.cairn.avm2;

import dev.cairn.avm2.compile.SharedCode;
import dev.cairn.avm2.machine.FirstFrame;
import dev.cairn.avm2.machine.Program;
import dev.cairn.avm2.runtime.Library;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.Priming;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the code that a program's instances share. In a JVM that runs one guest and ends, that
 * guest compiles its own instead, in which its classes and constants are the JIT's constants.
 */
final class Models {
  private static final int MOST_KINDS = 8;

  /** All that compiled code depends on, besides the program. */
  private record Kind(
      Class<?> library,
      List<Avm2Program> libraries,
      Set<String> functions,
      boolean isInterruptible,
      boolean countsMemory,
      boolean countsDepth) {}

  private final Program program;

  /** The least recently used comes first. */
  private final Map<Kind, Optional<SharedCode>> shared = new LinkedHashMap<>();

  Models(Program program) {
    this.program = program;
  }

  /** Null if the instance is to compile its own. */
  synchronized @Nullable SharedCode codeFor(Avm2Host host, Limits limits, Library library) {
    if (Priming.isSkipped()) {
      return null;
    }
    Kind kind =
        new Kind(
            library.getClass(),
            host.libraries,
            host.functions.keySet(),
            limits.interruptible(),
            limits.memory().isPresent() || limits.allocation().isPresent(),
            limits.stackDepth().isPresent());
    Optional<SharedCode> code = shared.remove(kind);
    code = code != null ? code : model(kind, library);
    shared.put(kind, code);
    if (shared.size() > MOST_KINDS) {
      shared.remove(shared.keySet().iterator().next());
    }
    return code.orElse(null);
  }

  /** The model holds nothing of a host, and has limits of the same kinds that are never reached. */
  private Optional<SharedCode> model(Kind kind, Library library) {
    Avm2Host.Builder host = Avm2Host.builder();
    kind.libraries().forEach(host::library);
    kind.functions().forEach(name -> host.function(name, arguments -> null));
    Limits limits = kind.isInterruptible() ? Limits.DEFAULT.withInterruption() : Limits.DEFAULT;
    limits = kind.countsMemory() ? limits.withAllocation(Long.MAX_VALUE) : limits;
    limits = kind.countsDepth() ? limits.withStackDepth(Integer.MAX_VALUE) : limits;
    Avm2Instance model =
        new Avm2Instance(program, host.build(), limits, new FirstFrame(library), null);
    return Optional.ofNullable(model.machine.serveAsModel());
  }
}
