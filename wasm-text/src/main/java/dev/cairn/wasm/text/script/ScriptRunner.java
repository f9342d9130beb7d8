package dev.cairn.wasm.text.script;

import dev.cairn.core.CairnException;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.core.internal.IntList;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmException;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Sources;
import dev.cairn.wasm.text.syntax.Token;
import dev.cairn.wasm.text.wat.WatParser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs the commands of one script in order. A command that fails does not stop the others. */
public final class ScriptRunner {
  /** The key of the most recent module or instance. No {@code $name} is empty. */
  private static final String LATEST = "";

  private static final Set<String> MODULE_FIELDS =
      Set.of(
          "type", "rec", "import", "func", "table", "memory", "global", "tag", "export", "start",
          "elem", "data");

  /** A command did not do what the script says. */
  private static final class Failure extends RuntimeException {
    Failure(String message) {
      super(message, null, false, false);
    }
  }

  private interface Action {
    List<@Nullable Object> perform();
  }

  /** How many threads of one script may exist at once, which also bounds their nesting. */
  private static final int MOST_THREADS = 256;

  private final Lexer in;
  private final ScriptValues values;
  private final ScriptStore store;

  private final Map<String, WasmModule> modules = new HashMap<>();
  private final Map<String, Instance> instances = new HashMap<>();
  private final List<Diagnostic> failures = new ArrayList<>();
  private final List<ScriptThread> threads = new ArrayList<>();
  private final Semaphore threadsLeft;
  private int passed;

  public ScriptRunner(SourceText script, Limits limits) {
    this(script, limits, UnaryOperator.identity());
  }

  /** Runs each module in the form that {@code prepare} gives, such as compiled ahead of time. */
  public ScriptRunner(SourceText script, Limits limits, UnaryOperator<WasmModule> prepare) {
    this(new Sources(script), new ScriptStore(limits, prepare), new Semaphore(MOST_THREADS));
  }

  private ScriptRunner(Sources sources, ScriptStore store, Semaphore threadsLeft) {
    this.in = Lexer.ofWat(sources);
    this.values = new ScriptValues(in);
    this.store = store;
    this.threadsLeft = threadsLeft;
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
    in.seek(0);
    if (MODULE_FIELDS.contains(in.keywordAhead())) {
      attempt(
          in.position(),
          () -> store.instantiate(WasmModule.load(WatParser.parseFile(in).validated().bytes())));
      return;
    }
    runAll(commandsUpTo(Token.END));
  }

  private int[] commandsUpTo(Token end) {
    IntList commands = new IntList();
    while (!in.at(end)) {
      if (!in.at(Token.OPEN)) {
        throw in.expected("a command such as (module or (assert_return");
      }
      commands.add(in.position());
      in.skipGroup();
    }
    return commands.toArray();
  }

  /** Runs commands, and waits for the threads that they left running. */
  private void runAll(int[] commands) {
    try {
      for (int position : commands) {
        in.seek(position);
        attempt(position, this::command);
      }
      while (!threads.isEmpty()) {
        await(threads.get(0));
      }
    } finally {
      threads.forEach(Thread::interrupt);
    }
  }

  /** The thread knows only the instances that it is given. */
  private void thread() {
    in.open("thread");
    String id = in.optionalId();
    ScriptRunner runner = new ScriptRunner(in.sources(), store.forThread(), threadsLeft);
    while (in.acceptOpen("shared")) {
      while (in.acceptOpen("module")) {
        String name = in.optionalId();
        Instance instance = find(instances, name);
        bind(runner.instances, name, () -> instance);
        if (name != null) {
          store.share(name, instance);
          runner.store.share(name, instance);
        }
        in.close();
      }
      in.close();
    }
    int[] commands = commandsUpTo(Token.CLOSE);
    if (!threadsLeft.tryAcquire()) {
      throw new Failure("a script may have at most " + MOST_THREADS + " threads at once");
    }
    ScriptThread thread = new ScriptThread(id, runner, () -> runner.runAll(commands));
    threads.add(thread);
    thread.start();
  }

  private void waitForThread() {
    in.open("wait");
    String id = in.optionalId();
    in.close();
    for (int i = threads.size() - 1; i >= 0; i--) {
      if (id == null || id.equals(threads.get(i).id)) {
        await(threads.get(i));
        return;
      }
    }
    throw new Failure("there is no thread" + (id == null ? "" : " $" + Lexer.shortened(id)));
  }

  private void await(ScriptThread thread) {
    try {
      thread.await();
    } finally {
      if (!thread.isAlive()) {
        threads.remove(thread);
        threadsLeft.release();
        passed += thread.runner.passed;
        failures.addAll(thread.runner.failures);
      }
    }
  }

  private void attempt(int position, Runnable command) {
    try {
      command.run();
    } catch (GuestInterruptedException stop) {
      throw stop;
    } catch (InputException refused) {
      Diagnostic first = refused.diagnostics().get(0);
      boolean inScript = first.line() > 0 && first.file().equals(in.sources().fileName(0));
      failures.add(inScript ? first : in.sources().diagnostic(position, describe(refused)));
    } catch (RuntimeException | LinkageError failure) {
      failures.add(in.sources().diagnostic(position, describe(failure)));
    }
  }

  private static String describe(Throwable failure) {
    if (failure instanceof InputException refused) {
      Diagnostic first = refused.diagnostics().get(0);
      String place = first.offset() < 0 ? "" : " at byte " + first.offset();
      return describe(refused.kind()) + place + ": " + first.message();
    }
    if (failure instanceof Failure || failure instanceof CairnException) {
      return (failure instanceof Trap ? "a trap: " : "") + failure.getMessage();
    }
    return failure instanceof IllegalArgumentException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }

  private static String describe(InputException.Kind kind) {
    return switch (kind) {
      case MALFORMED -> "a malformed module";
      case INVALID -> "an invalid module";
      case UNLINKABLE -> "an unlinkable module";
      case TOO_LARGE -> "a module past a limit";
      case UNSUPPORTED -> "an unsupported module";
    };
  }

  private void command() {
    String keyword = in.keywordAhead();
    switch (keyword) {
      case "module" -> module();
      case "invoke", "get" -> action().perform();
      case "thread" -> thread();
      case "wait" -> waitForThread();
      case "register" -> {
        in.open(keyword);
        store.register(in.name(), find(instances, in.optionalId()));
        in.close();
      }
      default -> {
        assertion(keyword);
        passed++;
      }
    }
  }

  private void assertion(String keyword) {
    switch (keyword) {
      case "assert_return" -> assertReturn();
      case "assert_return_canonical_nan", "assert_return_arithmetic_nan" -> assertNan(keyword);
      case "assert_trap", "assert_uninstantiable" -> assertThrows(keyword, "a trap", Trap.class);
      case "assert_exhaustion" ->
          assertThrows(keyword, "an exhausted stack", StackExhaustedException.class);
      case "assert_exception" -> assertThrows(keyword, "an exception", WasmException.class);
      case "assert_malformed", "assert_malformed_custom" ->
          assertRefused(keyword, InputException.Kind.MALFORMED);
      case "assert_invalid", "assert_invalid_custom" ->
          assertRefused(keyword, InputException.Kind.INVALID);
      case "assert_unlinkable" -> assertRefused(keyword, InputException.Kind.UNLINKABLE);
      default -> throw in.expected("a command");
    }
  }

  private void module() {
    int position = in.position();
    in.open("module");
    if (in.accept("instance")) {
      String first = in.optionalId();
      String second = in.optionalId();
      in.close();
      instantiate(
          second == null ? null : first, () -> find(modules, second == null ? first : second));
      return;
    }
    in.seek(position);
    ScriptModule source = new ScriptModule(in);
    if (source.isDefinition()) {
      define(source);
    } else {
      instantiate(source.id(), () -> define(source));
    }
  }

  private WasmModule define(ScriptModule source) {
    return bind(modules, source.id(), () -> WasmModule.load(source.validBytes()));
  }

  private void instantiate(@Nullable String id, Supplier<WasmModule> module) {
    bind(instances, id, () -> store.instantiate(module.get()));
  }

  /** If this fails, later commands find nothing rather than something older. */
  private static <T> T bind(Map<String, T> known, @Nullable String id, Supplier<T> create) {
    String key = id == null ? LATEST : id;
    known.remove(LATEST);
    known.remove(key);
    T created = create.get();
    known.put(LATEST, created);
    known.put(key, created);
    return created;
  }

  private static <T> T find(Map<String, T> known, @Nullable String id) {
    T found = known.get(id == null ? LATEST : id);
    if (found == null) {
      throw new Failure(
          id == null ? "there is no current module" : "there is no module $" + Lexer.shortened(id));
    }
    return found;
  }

  /** Reads an action, so that a fault in its text is not taken for its outcome. */
  private Action action() {
    boolean invoke = in.acceptOpen("invoke");
    if (!invoke && !in.acceptOpen("get")) {
      throw in.expected("(invoke or (get");
    }
    Instance instance = find(instances, in.optionalId());
    String name = in.name();
    List<@Nullable Object> arguments = new ArrayList<>();
    while (invoke && !in.at(Token.CLOSE)) {
      arguments.add(values.argument());
    }
    in.close();
    return invoke
        ? () -> instance.function(name).call(arguments.toArray())
        : () -> Collections.singletonList(instance.global(name).get());
  }

  private void assertReturn() {
    in.open("assert_return");
    Action action = action();
    int start = in.position();
    List<Predicate<@Nullable Object>> patterns = new ArrayList<>();
    while (!in.at(Token.CLOSE)) {
      patterns.add(values.pattern());
    }
    List<@Nullable Object> results = action.perform();
    boolean matches = results.size() == patterns.size();
    for (int i = 0; matches && i < results.size(); i++) {
      matches = patterns.get(i).test(results.get(i));
    }
    if (!matches) {
      throw new Failure("expected " + textFrom(start) + ", found " + describe(results));
    }
  }

  /** The scripts of WebAssembly 1.0 had a command for each kind of NaN. */
  private void assertNan(String keyword) {
    in.open(keyword);
    Action action = action();
    in.close();
    List<@Nullable Object> results = action.perform();
    boolean canonical = keyword.contains("canonical");
    if (results.size() != 1 || !ScriptValues.isNan(results.get(0), canonical)) {
      throw new Failure(
          "expected nan:"
              + (canonical ? "canonical" : "arithmetic")
              + ", found "
              + describe(results));
    }
  }

  /** The tokens from a position up to the current one. */
  private String textFrom(int start) {
    int end = in.position();
    StringBuilder text = new StringBuilder();
    boolean spaced = false;
    for (in.seek(start); in.position() < end; in.next()) {
      text.append(spaced && !in.at(Token.CLOSE) ? " " : "").append(in.text());
      spaced = !in.at(Token.OPEN);
    }
    return text.isEmpty() ? "no result" : text.toString();
  }

  private static String describe(List<@Nullable Object> results) {
    return results.isEmpty()
        ? "no result"
        : results.stream().map(ScriptValues::describe).collect(Collectors.joining(" "));
  }

  private void assertThrows(String keyword, String expected, Class<? extends CairnException> type) {
    in.open(keyword);
    Supplier<String> attempt;
    if (in.atOpen("module")) {
      ScriptModule source = new ScriptModule(in);
      attempt = () -> check(source, true);
    } else {
      Action action = action();
      attempt = () -> describe(action.perform());
    }
    // Some scripts take an exhausted stack for a trap, and say so in the message.
    boolean mayExhaust =
        type == Trap.class && in.at(Token.STRING) && in.text().contains("stack exhausted");
    assertFails(
        attempt,
        expected,
        failure ->
            type.isInstance(failure) || (mayExhaust && failure instanceof StackExhaustedException));
  }

  private void assertRefused(String keyword, InputException.Kind kind) {
    in.open(keyword);
    ScriptModule read = new ScriptModule(in);
    ScriptModule source = kind == InputException.Kind.MALFORMED ? read.strictly() : read;
    String quoted = in.at(Token.STRING) ? in.text() : "\"\"";
    LiftedRule rule = LiftedRule.named(quoted.substring(1, quoted.length() - 1));
    if (rule != null && rule.refuses(source, kind)) {
      return;
    }
    assertFails(
        () -> check(source, kind == InputException.Kind.UNLINKABLE),
        describe(kind),
        failure ->
            failure instanceof InputException refused && inStandardTerms(refused.kind()) == kind);
  }

  /** To the standard, what needs a proposal is outside its grammar. */
  private static InputException.Kind inStandardTerms(InputException.Kind kind) {
    return kind == InputException.Kind.UNSUPPORTED ? InputException.Kind.MALFORMED : kind;
  }

  private String check(ScriptModule source, boolean instantiate) {
    byte[] bytes = source.validBytes();
    if (instantiate) {
      store.instantiate(WasmModule.load(bytes));
    }
    return instantiate ? "a module that starts" : "a valid module";
  }

  private void assertFails(
      Supplier<String> attempt, String expected, Predicate<CairnException> matches) {
    in.accept(Token.STRING);
    in.close();
    String found;
    try {
      found = attempt.get();
    } catch (GuestInterruptedException stop) {
      throw stop;
    } catch (CairnException failure) {
      if (matches.test(failure)) {
        return;
      }
      found = describe(failure);
    }
    throw new Failure("expected " + expected + ", found " + found);
  }
}
