package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WmlScriptCommandsTest {
  private static final Path LOAN =
      Path.of(System.getProperty("cairn.root"), "examples", "wmlscript", "loan.wmls");

  @TempDir Path directory;

  private Path write(String name, String text) throws IOException {
    Path file = directory.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Path main(String body) throws IOException {
    return write("app/main.wmls", "extern function main() { " + body + " }");
  }

  private Path caller(String url) throws IOException {
    return write(
        "app/main.wmls", "use url u '" + url + "'; extern function main() { return u#f(); }");
  }

  @Test
  void theExampleRunsAsTheManualShows() {
    assertThat(Cairn.run("run", LOAN, "--var", "amount=8000"))
        .isEqualTo(
            new Cairn(0, "24 payments of EUR 354.57\n", "set monthly=EUR 354.57\ngo #result\n"));
    Cairn aborted = Cairn.run("run", LOAN, "--var", "rate=high");
    assertThat(aborted.status()).isEqualTo(134);
    assertThat(aborted.err()).contains("fatal error 8 (programmed abort)", "loan.wmls:22)");
  }

  @Test
  void aFunctionIsCalledByFragmentOrByName() throws IOException {
    Path file = write("é #1/ECHO.WMLS", "extern function f(a, b) { return typeof a + ' ' + b; }");
    assertThat(Cairn.run("run", file + "#f(1.5,'a#b')").out()).isEqualTo("1 a#b\n");
    assertThat(Cairn.run("run", file, "--invoke", "f", "--", "-1", "two words").out())
        .isEqualTo("0 two words\n");
    assertThat(Cairn.run("run", file, "--invoke", "f", "--", "'1'", "").out()).isEqualTo("2 \n");
    assertThat(Cairn.run("run", file + "#f(1+1,2)").status()).isEqualTo(2);
    assertThat(Cairn.run("run", file + "#f(1,2)", "--invoke", "f").status()).isEqualTo(2);
    assertThat(Cairn.run("run", file).err()).contains("fatal error 4", "no extern function main");
  }

  @Test
  void browserChangesAndGuestTextReachStandardErrorAsText() throws IOException {
    Path file =
        main(
            "WMLBrowser.newContext(); WMLBrowser.setVar('same', 1); WMLBrowser.setVar('b', 'x\\ngo y');"
                + " Dialogs.alert('\\x1b[2J'); WMLBrowser.prev();");
    assertThat(Cairn.run("run", file, "--var", "a=1", "--var", "same=1").err())
        .isEqualTo("\\u{1b}[2J\nunset a\nset b=x\\u{a}go y\nprev\n");
    assertThat(Cairn.run("run", file, "--var", "1a=1").status()).isEqualTo(2);
  }

  @Test
  void dialogsReadLines() throws IOException {
    Path file =
        main(
            "return Dialogs.prompt('Name?', 'none') + Dialogs.confirm('Sure?', 'Go', '')"
                + " + Dialogs.prompt('Age?', 7);");
    assertThat(Cairn.runWithInput("Zoë\r\ngo\r\n\r\n", "run", file))
        .isEqualTo(
            new Cairn(0, "Zoëtrue7\n", "Name? [none]\nSure? [y = Go, n = Cancel]\nAge? [7]\n"));
    assertThat(Cairn.runWithInput("\nn\n9", "run", file).out()).isEqualTo("nonefalse9\n");
    assertThat(Cairn.run("run", file).out()).isEqualTo("nonefalse7\n");
  }

  @Test
  void anotherDirectoryNeedsAGrant() throws IOException {
    Path library = write("my lib/u.wmls", "extern function f() { return 'here'; }");
    Path granted = library.getParent();
    Path file = caller("../my%20lib/u.wmls");
    Cairn refused = Cairn.run("run", file);
    assertThat(refused.status()).isEqualTo(134);
    assertThat(refused.err()).contains("fatal error 5", "outside the granted directories");
    assertThat(Cairn.run("run", file, "--dir-ro", granted).out()).isEqualTo("here\n");
    assertThat(Cairn.run("run", file, "--dir", directory).out()).isEqualTo("here\n");
    assertThat(Cairn.run("run", file, "--load", library).out()).isEqualTo("here\n");
    assertThat(Cairn.run("run", caller("/shared/u.wmls"), "--dir", granted + "::/shared").out())
        .isEqualTo("here\n");
  }

  @Test
  void aSavedSiteRunsAtItsOldAddress() throws IOException {
    write(
        "u.wmls", "use access domain 'wap.test'; extern function f() { return URL.getReferer(); }");
    Path file = caller("http://wap.test/u.wmls");
    assertThat(Cairn.run("run", file).err()).contains("fatal error 5");
    assertThat(Cairn.run("run", file, "--dir", directory + "::http://wap.test/").err())
        .contains("fatal error 6");
    assertThat(Cairn.run("run", file, "--dir", directory, "--url", "http://wap.test/app/m").out())
        .isEqualTo("app/m\n");
    assertThat(Cairn.run("run", directory.resolve("u.wmls#f()"), "--card", "http://x.test/").err())
        .contains("fatal error 6");
    assertThat(Cairn.run("run", file, "--url", "wap.test").status()).isEqualTo(2);
  }

  @Test
  void limitsAndTheDeviceApply() throws IOException {
    assertThat(Cairn.run("run", main("for (;;);"), "--fuel", "1000").status()).isEqualTo(124);
    assertThat(Cairn.run("run", main("for (;;);"), "--timeout", "20ms").status()).isEqualTo(124);
    assertThat(Cairn.run("run", main("var s = 'x'; for (;;) s += s;"), "--max-memory", "1m").err())
        .contains("fatal error 10");
    assertThat(Cairn.run("run", main("main();")).err()).contains("fatal error 9", "(100000 times)");
    assertThat(Cairn.run("run", main("return 1 / 2;"), "--no-floats").out()).isEqualTo("invalid\n");
  }

  @Test
  void bytecodeIsKnownByItsContentAndSurvivesTheTextForm() throws IOException {
    Path bytecode = directory.resolve("download");
    Path text = directory.resolve("loan.wmlsasm");
    Path again = directory.resolve("again.wmlsc");
    assertThat(Cairn.run("asm", LOAN, "-o", bytecode)).isEqualTo(new Cairn(0, "", ""));
    assertThat(Cairn.run("check", bytecode, LOAN)).isEqualTo(new Cairn(0, "", ""));
    assertThat(Cairn.run("dis", bytecode, "-o", text).status()).isZero();
    assertThat(Cairn.run("asm", text, "-o", again).status()).isZero();
    assertThat(again).hasSameBinaryContentAs(bytecode);
    assertThat(Cairn.run("inspect", bytecode, "--json").out())
        .contains("\"lib/money.wmls\"", "\"Float.pow\"", "\"payment\"");
  }

  @Test
  void badInputIsRefusedAtItsPlace() throws IOException {
    Path output = directory.resolve("out.wmlsc");
    Cairn refused = Cairn.run("asm", main("return 1 +;"), "-o", output);
    assertThat(refused.status()).isEqualTo(65);
    assertThat(refused.err()).contains("main.wmls:1:36: expected an expression, found ';'");
    assertThat(output).doesNotExist();

    Path text = write("u.wmlsasm", ".wmlsasm 1 .extern 'f' f .function f call_lib_w 9 512 .end");
    assertThat(Cairn.run("asm", text, "-o", output).err()).contains("warning", "library 512");
    assertThat(Cairn.run("dis", output).out()).contains("call_lib_w 9 512");
    assertThat(Cairn.run("check", output).status()).isEqualTo(65);
    assertThat(Cairn.run("run", output).err()).contains("out.wmlsc: at byte 13");
  }
}
