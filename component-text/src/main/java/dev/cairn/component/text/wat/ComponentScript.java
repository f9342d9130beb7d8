package dev.cairn.component.text.wat;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.internal.Internals;
import dev.cairn.component.runtime.Exports;
import dev.cairn.component.runtime.Func;
import dev.cairn.component.runtime.Host;
import dev.cairn.component.runtime.Store;
import dev.cairn.component.runtime.ValueCheck;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.FuncType;
import dev.cairn.component.wave.WavePrinter;
import dev.cairn.core.CairnException;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.GuestException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.script.ScriptModule;
import dev.cairn.wasm.text.syntax.Assembly;
import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Sources;
import dev.cairn.wasm.text.syntax.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a test script whose subjects are components. A failed command does not stop the others. */
public final class ComponentScript {
  /** The key of the most recent component or instance. No {@code $name} is empty. */
  private static final String LATEST = "";

  /**
   * The suites grow a memory to 4 GiB, which takes a limit above that. Untouched pages are free.
   */
  private static final long ROOMY_MEMORY = 16L << 30;

  /** A command did not do what the script says. */
  private static final class Failure extends RuntimeException {
    Failure(String message) {
      super(message, null, false, false);
    }
  }

  private record Invocation(Exports.Entry function, Object[] arguments) {
    @Nullable Object perform() {
      ValueCheck.arguments(function.type(), arguments);
      return function.function().call(arguments);
    }
  }

  private final Lexer in;
  private final Limits limits;
  private final Map<String, Component> components = new HashMap<>();
  private final Map<String, ComponentInstance> instances = new HashMap<>();
  private final List<Diagnostic> failures = new ArrayList<>();
  private int passed;

  public ComponentScript(SourceText script, Limits limits) {
    this.in = Lexer.ofWat(new Sources(script));
    this.limits = limits.memory().isPresent() ? limits : limits.withMemory(ROOMY_MEMORY);
  }

  /** Whether a script defines a component, or asserts something of one. */
  public static boolean hasComponents(SourceText script) {
    if (!script.text().contains("component")) {
      return false;
    }
    Lexer in = Lexer.ofWat(new Sources(script));
    try {
      for (in.seek(0); in.at(Token.OPEN); in.skipGroup()) {
        int start = in.position();
        boolean found = in.atOpen("component");
        in.next();
        in.next();
        if (found || in.atOpen("component")) {
          return true;
        }
        in.seek(start);
      }
      return false;
    } catch (InputException notAScript) {
      return false;
    }
  }

  /** The number of assertions that held. */
  public int passed() {
    return passed;
  }

  public List<Diagnostic> failures() {
    return failures;
  }

  /** Throws {@link InputException}, and runs nothing, if the text is not a list of commands. */
  public void run() {
    List<Integer> commands = new ArrayList<>();
    for (in.seek(0); !in.at(Token.END); in.skipGroup()) {
      if (!in.at(Token.OPEN)) {
        throw in.expected("a command such as (component or (assert_return");
      }
      commands.add(in.position());
    }
    for (int position : commands) {
      in.seek(position);
      try {
        command();
      } catch (GuestInterruptedException stop) {
        throw stop;
      } catch (InputException refused) {
        Diagnostic first = refused.diagnostics().get(0);
        boolean inScript = first.line() > 0 && first.file().equals(in.sources().fileName(0));
        failures.add(inScript ? first : in.sources().diagnostic(position, first.message()));
      } catch (Failure | CairnException | IllegalArgumentException failure) {
        failures.add(in.sources().diagnostic(position, String.valueOf(failure.getMessage())));
      }
    }
  }

  private void command() {
    String keyword = in.keywordAhead();
    switch (keyword) {
      case "component" -> component();
      case "module" ->
          WasmModule.load(new ScriptModule(in).validBytes())
              .instantiate(Imports.NONE, limits)
              .close();
      case "invoke" -> invocation().perform();
      default -> {
        assertion(keyword);
        passed++;
      }
    }
  }

  private void component() {
    in.open("component");
    if (in.accept("instance")) {
      String first = in.optionalId();
      String second = in.optionalId();
      String id = second == null ? null : first;
      forget(instances, id);
      remember(instances, id, instantiate(find(components, second == null ? first : second)));
      return;
    }
    boolean isDefinition = in.accept("definition");
    String id = in.optionalId();
    forget(components, id);
    if (!isDefinition) {
      forget(instances, id);
    }
    Component component = remember(components, id, Component.load(bytes(id)));
    if (!isDefinition) {
      remember(instances, id, instantiate(component));
    }
  }

  private ComponentInstance instantiate(Component component) {
    return component.instantiate(Internals.imports(new NamedInstances()), limits);
  }

  /** Offers each instance that has a {@code $name} as the import of that name. */
  private final class NamedInstances implements Host.Stateless {
    @Override
    public @Nullable Func function(String instance, String name, FuncType type) {
      return null;
    }

    @Override
    public @Nullable Exports instance(String name) {
      ComponentInstance known = instances.get(name);
      return known == null ? null : Internals.store(known).exports();
    }
  }

  private byte[] bytes(@Nullable String id) {
    boolean quoted = in.accept("quote");
    if (!quoted && !in.accept("binary")) {
      Assembly assembly = ComponentParser.fields(in, id);
      in.close();
      return ComponentParser.validated(assembly);
    }
    Fragment strings = new Fragment();
    in.strings(strings);
    if (!quoted) {
      return strings.toByteArray();
    }
    Lexer text = Lexer.ofWat(new Sources(SourceText.decode("quoted text", strings.toByteArray())));
    text.seek(0);
    return ComponentParser.assembleRest(text, false);
  }

  /** If a definition fails, later commands find nothing rather than something older. */
  private static void forget(Map<String, ?> known, @Nullable String id) {
    known.remove(LATEST);
    known.remove(id == null ? LATEST : id);
  }

  private static <T> T remember(Map<String, T> known, @Nullable String id, T made) {
    known.put(LATEST, made);
    known.put(id == null ? LATEST : id, made);
    return made;
  }

  private static <T> T find(Map<String, T> known, @Nullable String id) {
    T found = known.get(id == null ? LATEST : id);
    if (found == null) {
      throw new Failure(
          id == null
              ? "there is no current component"
              : "there is no component $" + Lexer.shortened(id));
    }
    return found;
  }

  private Invocation invocation() {
    in.open("invoke");
    Store store = Internals.store(find(instances, in.optionalId()));
    Exports.Entry function = store.exports().function(in.name());
    DataType params = function.type().params();
    Object[] arguments = new Object[params.count()];
    Arrays.setAll(arguments, i -> new ScriptValue(in).read(params.member(i)));
    in.close();
    return new Invocation(function, arguments);
  }

  private void assertion(String keyword) {
    if (!keyword.startsWith("assert_")) {
      throw in.expected("a command");
    }
    in.open(keyword);
    switch (keyword) {
      case "assert_return" -> assertReturn();
      case "assert_trap" -> assertThrows(Trap.class, "a trap");
      case "assert_exhaustion" -> assertThrows(StackExhaustedException.class, "an exhausted stack");
      case "assert_malformed", "assert_invalid" -> assertRefused(false);
      case "assert_unlinkable" -> assertRefused(true);
      default -> throw new Failure("there is no " + Lexer.shortened(keyword) + " for components");
    }
  }

  private void assertReturn() {
    Invocation invocation = invocation();
    DataType type = invocation.function.type().result();
    String expected = WavePrinter.print(type, type == null ? null : new ScriptValue(in).read(type));
    in.close();
    String found = WavePrinter.print(type, invocation.perform());
    if (!found.equals(expected)) {
      throw new Failure(
          "expected " + Lexer.shortened(expected) + ", found " + Lexer.shortened(found));
    }
  }

  private void assertThrows(Class<? extends GuestException> expected, String description) {
    Runnable action;
    if (in.atOpen("invoke")) {
      action = invocation()::perform;
    } else {
      Component component = subject();
      action = () -> instantiate(component).close();
    }
    try {
      action.run();
    } catch (GuestException thrown) {
      if (expected.isInstance(thrown)) {
        return;
      }
      throw thrown;
    }
    throw new Failure("expected " + description + ", but there was none");
  }

  private Component subject() {
    in.open("component");
    in.accept("definition");
    return Component.load(bytes(in.optionalId()));
  }

  /**
   * Decoding and validation are one pass, so a malformed component and an invalid one are not told
   * apart. One that needs a later feature counts only if the script is about that feature being
   * off.
   */
  private void assertRefused(boolean atLinking) {
    int start = in.position();
    in.skipGroup();
    String reason = in.name();
    in.seek(start);
    try {
      if (in.atOpen("module")) {
        WasmModule.load(new ScriptModule(in).validBytes());
      } else if (atLinking) {
        instantiate(subject()).close();
      } else {
        subject();
      }
    } catch (InputException refused) {
      boolean lacksFeature = refused.kind() == InputException.Kind.UNSUPPORTED;
      if (lacksFeature
          ? reason.contains("feature")
          : atLinking == (refused.kind() == InputException.Kind.UNLINKABLE)) {
        return;
      }
      throw refused;
    }
    throw new Failure("expected the component to be refused: " + Lexer.shortened(reason));
  }
}
