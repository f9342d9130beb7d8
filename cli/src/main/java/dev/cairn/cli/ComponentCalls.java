package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.component.ComponentInstance;
import dev.cairn.component.internal.Internals;
import dev.cairn.component.runtime.Exports;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.value.Resource;
import dev.cairn.component.value.Result;
import dev.cairn.component.wave.WaveParser;
import dev.cairn.component.wave.WavePrinter;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code --invoke} and {@code --calls}: calls in the WAVE notation, on one instance. */
final class ComponentCalls {
  private static final Pattern ASSIGNMENT = Pattern.compile("\\s*+(\\$[\\w-]++)\\s*+=");
  private static final Pattern DROP = Pattern.compile("\\s*+drop\\s++(\\$[\\w-]++)\\s*+");

  private final Exports exports;
  private final Invocation invocation;
  private final Map<String, Object> variables = new HashMap<>();

  ComponentCalls(ComponentInstance instance, Invocation invocation) {
    this.exports = Internals.store(instance).exports();
    this.invocation = invocation;
  }

  /** Makes one call: {@code name(VALUES)}, or a bare name with the values after {@code --}. */
  void invoke(String written) {
    try {
      boolean bare = written.indexOf('(') < 0;
      if (!bare && !invocation.guestArguments().isEmpty()) {
        throw new UsageException("give the values either in parentheses or after --, not both");
      }
      call(new SourceText("", bare ? withValues(written) : written), 0, null);
    } catch (InputException fault) {
      Diagnostic first = fault.diagnostics().get(0);
      throw new UsageException(Option.INVOKE.longName + ":" + first);
    }
  }

  private String withValues(String name) {
    DataType params = find(new SourceText("", name), 0, name.length()).type().params();
    StringJoiner values = new StringJoiner(", ", name + "(", ")");
    List<String> given = invocation.guestArguments();
    for (int i = 0; i < given.size(); i++) {
      boolean isText = i < params.count() && params.member(i).kind() == DataKind.STRING;
      values.add(isText ? WavePrinter.print(params.member(i), given.get(i)) : given.get(i));
    }
    return values.toString();
  }

  /** Makes each line's call as soon as the line is read, so that a program can converse. */
  void callEach(String file) throws IOException {
    boolean piped = file.equals("-");
    BufferedReader lines =
        new BufferedReader(
            piped
                ? new InputStreamReader(invocation.in(), UTF_8)
                : new StringReader(Input.read(file).text().text()));
    int number = 1;
    for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
      SourceText text = new SourceText("", line);
      try {
        perform(text);
      } catch (InputException fault) {
        Diagnostic first = fault.diagnostics().get(0);
        int index = text.text().offsetByCodePoints(0, first.column() - 1);
        throw new InputException(
            fault.kind(),
            Diagnostic.inText(
                piped ? "standard input" : file,
                number,
                first.column(),
                text.text(),
                index,
                first.message()));
      }
    }
  }

  private void perform(SourceText line) {
    String stripped = line.text().strip();
    if (stripped.isEmpty() || stripped.startsWith("#") || stripped.startsWith("//")) {
      return;
    }
    Matcher drop = DROP.matcher(line.text());
    Matcher assignment = ASSIGNMENT.matcher(line.text());
    if (drop.matches()) {
      if (!(variables.get(drop.group(1)) instanceof Resource resource)) {
        throw line.malformed(drop.start(1), drop.group(1) + " holds no handle");
      }
      variables.remove(drop.group(1));
      resource.close();
      invocation.println("()");
    } else if (assignment.lookingAt()) {
      call(line, assignment.end(), assignment.group(1));
    } else {
      call(line, 0, null);
    }
  }

  private Exports.Entry find(SourceText text, int start, int end) {
    String name = text.text().substring(start, end);
    try {
      return exports.function(name.strip());
    } catch (IllegalArgumentException unknown) {
      throw text.malformed(
          end - name.stripLeading().length(), String.valueOf(unknown.getMessage()));
    }
  }

  private void call(SourceText text, int start, @Nullable String variable) {
    int length = text.text().length();
    int open = text.text().indexOf('(', start);
    if (open < 0) {
      throw text.malformed(length, "expected a call such as parse(\"1.2.3\"), or drop $name");
    }
    Exports.Entry function = find(text, start, open);
    Object[] arguments = WaveParser.arguments(text, open, length, function.type(), variables);
    Object result;
    try {
      result = function.function().call(arguments);
    } catch (IllegalArgumentException | IllegalStateException wrongHandle) {
      throw text.malformed(open, String.valueOf(wrongHandle.getMessage()));
    }
    invocation.println(WavePrinter.print(function.type().result(), result));
    if (variable != null) {
      Object value =
          result instanceof Result<?, ?> outcome
              ? (outcome.isOk() ? outcome.orElseThrow() : null)
              : result;
      variables.compute(variable, (name, old) -> value);
    }
  }
}
