package dev.cairn.cli;

import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import dev.cairn.core.text.Printable;
import dev.cairn.wmlscript.MemoryBrowser;
import dev.cairn.wmlscript.WmlException;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.WmlInstance;
import dev.cairn.wmlscript.WmlUnit;
import dev.cairn.wmlscript.runtime.UrlCall;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** {@code cairn run} for WMLScript: one call, with the command line as the browser. */
final class WmlScriptRun {
  private final Invocation invocation;
  private final boolean floats;

  WmlScriptRun(Invocation invocation) {
    this.invocation = invocation;
    this.floats = !invocation.has(Option.NO_FLOATS);
  }

  void run(Input input, List<Input> libraries) {
    UrlCall call = call();
    WmlUnit unit =
        WmlScriptFormat.load(input, invocation).withUrl(WapOptions.address(input, invocation));
    MemoryBrowser browser = browser();
    Map<String, String> before = new LinkedHashMap<>(browser.variables());
    Limits limits = invocation.limits();
    Meter dialogClock = new Meter(limits);
    WmlHost host =
        WapOptions.host(
                input,
                libraries,
                invocation,
                url -> invocation.printError("go " + Printable.line(url)))
            .withBrowser(browser)
            .withDialogs(new TerminalDialogs(invocation, dialogClock));
    WmlInstance instance = unit.instantiate(host, limits);
    try {
      dialogClock.enter();
      print(WmlInstance.text(instance.call(call.function(), call.arguments())));
    } catch (WmlException fatal) {
      throw fatal.getCause() instanceof Streams.OutputFailure output ? output : fatal;
    } finally {
      report(browser, before);
    }
  }

  private UrlCall call() {
    String fragment = invocation.fragment();
    String name = invocation.value(Option.INVOKE);
    List<String> words = invocation.guestArguments();
    if (fragment == null) {
      Object[] values = new Object[words.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = Objects.requireNonNullElse(UrlCall.literal(words.get(i)), words.get(i));
      }
      return new UrlCall("", name == null ? "main" : name, values);
    }
    if (name != null || !words.isEmpty()) {
      throw new UsageException("give either FILE#call, or --invoke and values after --");
    }
    try {
      return UrlCall.parse("#" + fragment, floats);
    } catch (IllegalArgumentException malformed) {
      throw new UsageException(String.valueOf(malformed.getMessage()));
    }
  }

  private MemoryBrowser browser() {
    String card = WapOptions.url(Option.CARD, invocation);
    MemoryBrowser browser = card == null ? new MemoryBrowser() : new MemoryBrowser(card);
    WapOptions.variables(invocation).forEach(browser::setVariable);
    return browser;
  }

  /** A pipe gets the result as it is. */
  private void print(String result) {
    invocation.println(invocation.isTerminal(1) ? Printable.lines(result) : result);
  }

  private void report(MemoryBrowser browser, Map<String, String> before) {
    for (String name : before.keySet()) {
      if (!browser.variables().containsKey(name)) {
        invocation.printError("unset " + name);
      }
    }
    for (Map.Entry<String, String> variable : browser.variables().entrySet()) {
      if (!variable.getValue().equals(before.get(variable.getKey()))) {
        invocation.printError(
            "set " + variable.getKey() + "=" + Printable.line(variable.getValue()));
      }
    }
    if (browser.destination().isPresent()) {
      invocation.printError("go " + Printable.line(browser.destination().get()));
    } else if (browser.wentBack()) {
      invocation.printError("prev");
    }
  }
}
