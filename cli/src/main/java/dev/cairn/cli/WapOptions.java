package dev.cairn.cli;

import dev.cairn.core.Diagnostic;
import dev.cairn.wmlscript.Phone;
import dev.cairn.wmlscript.WmlHost;
import dev.cairn.wmlscript.format.DecodedText;
import dev.cairn.wmlscript.format.Export;
import dev.cairn.wmlscript.url.Escapes;
import dev.cairn.wmlscript.url.Url;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The options that scripts and decks share, and the host that they make. */
final class WapOptions {
  /** Makes no call, and reports each as the link that would make it. */
  private record ReportingPhone(Consumer<String> report) implements Phone {
    @Override
    public int makeCall(String number) {
      return done("mc;" + number);
    }

    @Override
    public int sendTones(String tones) {
      return done("sd;" + tones);
    }

    @Override
    public int addPhoneBookEntry(String number, String name) {
      return done("ap;" + number + ";" + name);
    }

    private int done(String call) {
      report.accept("wtai://wp/" + call);
      return DONE;
    }
  }

  private WapOptions() {}

  /** A host with all but a browser and dialogs. {@code calls} gets the phone's calls, as URLs. */
  static WmlHost host(
      Input input, List<Input> libraries, Invocation invocation, Consumer<String> calls) {
    WmlHost host =
        WmlHost.NONE
            .withLoader(
                new WmlScriptFiles(
                    address(input, invocation), input, libraries, invocation.grants()))
            .withPhone(new ReportingPhone(calls))
            .withWarnings(warning -> warn(List.of(warning), invocation));
    Charset charset = charset(invocation);
    WmlHost device = invocation.has(Option.NO_FLOATS) ? host.withoutFloats() : host;
    return charset == null ? device : device.withCharset(charset);
  }

  static String address(Input input, Invocation invocation) {
    return Objects.requireNonNullElse(url(Option.URL, invocation), Escapes.fileUrl(input.path()));
  }

  static @Nullable String url(Option option, Invocation invocation) {
    String text = invocation.value(option);
    Url url = text == null ? null : Url.parse(text);
    if (text != null && (url == null || !url.isAbsolute() || url.authority() == null)) {
      throw new UsageException(
          option.longName + ": expected a URL such as http://host/path, found '" + text + "'");
    }
    return text;
  }

  static @Nullable Charset charset(Invocation invocation) {
    String name = invocation.value(Option.CHARSET);
    Charset charset = name == null ? null : DecodedText.named(name);
    if (name != null && charset == null) {
      throw new UsageException(
          "--charset: expected an encoding such as windows-1251, found '" + name + "'");
    }
    return charset;
  }

  static Map<String, String> variables(Invocation invocation) {
    Map<String, String> variables = invocation.pairs(Option.VAR);
    for (String name : variables.keySet()) {
      if (!Export.isName(name)) {
        throw new UsageException(
            "--var: a name is letters, digits and _, with no leading digit; found '" + name + "'");
      }
    }
    return variables;
  }

  static void warn(List<Diagnostic> warnings, Invocation invocation) {
    for (Diagnostic warning : warnings) {
      invocation.printError(warning.toString());
    }
  }
}
