package dev.cairn.cli;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentFunction;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.wasi.ComponentHandler;
import dev.cairn.component.wasi.ComponentWasi;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.text.Printable;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasi.WasiExitException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;

/** {@code cairn run} and {@code cairn serve} for a component. */
final class ComponentRun {
  private static final int EXPORTS_SHOWN = 12;
  private static final String DEFAULT_ADDRESS = "127.0.0.1:8080";

  private final Input input;
  private final Invocation invocation;

  ComponentRun(Input input, Invocation invocation) {
    this.input = input;
    this.invocation = invocation;
  }

  int run() throws IOException {
    String invoked = invocation.value(Option.INVOKE);
    String calls = invocation.value(Option.CALLS);
    if (invocation.has(Option.LOAD) || (invoked != null && calls != null)) {
      throw new UsageException(
          invocation.has(Option.LOAD)
              ? "--load does not apply to a component"
              : "choose either --invoke or --calls");
    }
    Wasi.Builder grants = grants(invoked == null ? invocation.guestArguments() : List.of());
    if ("-".equals(calls)) {
      grants.stdin(new ByteArrayInputStream(new byte[0]));
    }
    Limits limits = invocation.limits();
    Component component = load();
    try (ComponentInstance instance =
        component.instantiate(ComponentWasi.imports(grants.build()), limits)) {
      if (invoked != null) {
        new ComponentCalls(instance, invocation).invoke(invoked);
      } else if (calls != null) {
        new ComponentCalls(instance, invocation).callEach(calls);
      } else {
        return start(instance);
      }
      return ExitStatus.OK;
    } catch (WasiExitException exit) {
      return exit.status();
    } finally {
      component.saveCache();
    }
  }

  private Wasi.Builder grants(List<String> arguments) {
    Wasi.Builder grants = new WasmRun(invocation).grants(input, arguments);
    for (String address : invocation.values(Option.NET)) {
      try {
        grants.network(address);
      } catch (IllegalArgumentException e) {
        throw new UsageException(Option.NET.longName + ": " + e.getMessage());
      }
    }
    return grants;
  }

  private Component load() {
    return Component.loader()
        .name(input.name())
        .cache(invocation.cacheDirectory())
        .load(ComponentFormat.binary(input));
  }

  private int start(ComponentInstance instance) {
    if (ComponentWasi.isCommand(instance.component())) {
      return ComponentWasi.run(instance);
    }
    if (ComponentHandler.isHandler(instance.component())) {
      throw new UsageException(input.name() + " is an HTTP handler; start it with cairn serve");
    }
    List<String> names = instance.functions().stream().map(ComponentFunction::name).toList();
    // A component without functions can only have meant its start sections, which have run.
    if (names.isEmpty()) {
      return ExitStatus.OK;
    }
    int shown = Math.min(names.size(), EXPORTS_SHOWN);
    throw new UsageException(
        input.name()
            + " exports no wasi:cli/run; choose a function with --invoke\nIt exports "
            + String.join(", ", names.subList(0, shown))
            + (shown < names.size() ? " and " + (names.size() - shown) + " more." : "."));
  }

  /** Serves until the process is ended. */
  int serve() throws IOException {
    String listen = Objects.requireNonNullElse(invocation.value(Option.LISTEN), DEFAULT_ADDRESS);
    InetSocketAddress address;
    try {
      address = CompiledComponent.address(listen);
    } catch (IllegalArgumentException e) {
      throw new UsageException(Option.LISTEN.longName + ": " + e.getMessage());
    }
    Wasi wasi =
        grants(invocation.guestArguments()).stdin(new ByteArrayInputStream(new byte[0])).build();
    Limits limits = invocation.limits();
    Component component = load();
    if (!ComponentHandler.isHandler(component)) {
      throw input.refused(
          InputException.Kind.UNLINKABLE,
          "serve takes a component that exports wasi:http/incoming-handler");
    }
    Runtime.getRuntime().addShutdownHook(new Thread(component::saveCache));
    ComponentHandler.Builder handler =
        ComponentHandler.builder(component).wasi(wasi).limits(limits).onFailure(this::report);
    CompiledComponent.serve(handler, address, invocation::printError);
    return ExitStatus.OK;
  }

  private void report(String request, Throwable failure) {
    try {
      invocation.printError(
          failure instanceof IOException
              ? Printable.line(request + ": " + failure.getMessage())
              : ErrorReport.of(failure, request, true).text());
    } catch (Streams.OutputFailure nowhereToReport) {
      // The client still gets its 500.
    }
  }
}
