package dev.cairn.component.wasi;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentImports;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.internal.Internals;
import dev.cairn.component.runtime.Exports;
import dev.cairn.component.runtime.Host;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.value.Result;
import dev.cairn.component.wasi.net.NetworkPolicy;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasi.WasiExitException;
import dev.cairn.wasi.internal.Preview1;
import java.net.InetAddress;
import java.util.Map;

/**
 * WASI 0.2, in any of its versions, with the grants of a {@link Wasi}. Everything links; a use of
 * what is not granted fails with the interface's "access denied".
 *
 * <pre>{@code
 * Wasi wasi = Wasi.builder().arguments("app").stdout(System.out).network("example.org:443").build();
 * try (ComponentInstance instance = component.instantiate(ComponentWasi.imports(wasi))) {
 *   int status = ComponentWasi.run(instance);
 * }
 * }</pre>
 */
public final class ComponentWasi {
  private static final String RUN = "wasi:cli/run";

  private ComponentWasi() {}

  /** The imports. They can serve many instances, each with its own files and sockets. */
  public static ComponentImports imports(Wasi grants) {
    // Only its settings are used, so it never holds anything to close.
    Preview1 shared = Preview1.open(grants);
    NetworkPolicy policy =
        new NetworkPolicy(shared.settings().network(), InetAddress::getAllByName);
    return Internals.imports(store -> new WasiSession(shared, policy, store));
  }

  /** Whether a component exports {@code wasi:cli/run}. */
  public static boolean isCommand(Component component) {
    return exported(component, RUN, "run", 0);
  }

  static boolean exported(Component component, String interfaceName, String name, int parameters) {
    for (Map.Entry<String, Extern> export : Internals.code(component).type().exports().entrySet()) {
      if (Host.serves(interfaceName, export.getKey())) {
        Extern function = export.getValue().members().get(name);
        return function != null
            && function.sort() == Sort.FUNC
            && ((FuncType) function.type()).params().count() == parameters;
      }
    }
    return false;
  }

  /**
   * Runs a command, and returns its exit status.
   *
   * @throws IllegalArgumentException if it does not export {@code wasi:cli/run}
   */
  public static int run(ComponentInstance command) {
    if (!isCommand(command.component())) {
      throw new IllegalArgumentException("the component does not export " + RUN);
    }
    Exports.Entry run = requireNonNull(Internals.store(command).exports().find(RUN, "run"));
    try {
      return run.function().call(new Object[0]) instanceof Result.Err<?, ?> ? 1 : 0;
    } catch (WasiExitException exit) {
      return exit.status();
    }
  }
}
