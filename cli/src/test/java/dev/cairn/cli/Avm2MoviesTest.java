package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.avm2.text.Assembler;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.SourceText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Movies as they are found: damaged, packed, talking to a page, or for another machine. */
class Avm2MoviesTest {
  private static final String EXTERNAL = "getlex flash.external::ExternalInterface / ";

  @TempDir Path directory;

  private static String say(String text) {
    return "findpropstrict trace / pushstring \"" + text + "\" / callpropvoid trace, 1 / ";
  }

  private static String script(String traits, String code) {
    return "script %m / "
        + traits
        + "end / function %m () / getlocal0 / pushscope / "
        + code
        + "returnvoid / end / ";
  }

  private static String scriptOfClass(String name, String base) {
    return ("script %%$ / class $ %%c$ / end / class %%c$ $ extends %s / constructor %%new$ / initializer %%static$ / end / "
            + "function %%static$ () / returnvoid / end / function %%new$ () / getlocal0 / pushscope / %sreturnvoid / end / "
            + "function %%$ () / getlocal0 / pushscope / %sgetlocal0 / getlex %1$s / newclass %%c$ / initproperty $ / returnvoid / end / ")
        .formatted(base, say("new $"), say("script of $"))
        .replace("$", name);
  }

  private static byte[] abc(String text) {
    return Assembler.assemble(new SourceText("test.abcasm", text.replace(" / ", "\n"))).toBytes();
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static byte[] tag(int code, byte[] body) {
    ByteBuffer tag = ByteBuffer.allocate(6 + body.length).order(ByteOrder.LITTLE_ENDIAN);
    return tag.putShort((short) (code << 6 | 0x3f)).putInt(body.length).put(body).array();
  }

  private static byte[] link(int id, String name) {
    return tag(76, join(new byte[] {1, 0, (byte) id, 0}, (name + "\0").getBytes(UTF_8)));
  }

  private static final byte[] FRAME = {0x40, 0};
  private static final byte[] END = {0, 0};
  private static final byte[] HELLO = tag(72, abc(script("", say("hello"))));

  private static byte[] movie(String signature, byte[]... tags) throws IOException {
    byte[] body = join(new byte[] {0, 0, 10, 2, 0}, join(tags));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes((signature + "\15").getBytes(UTF_8));
    file.writeBytes(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(8 + body.length).array());
    if (signature.startsWith("C")) {
      try (DeflaterOutputStream out = new DeflaterOutputStream(file)) {
        out.write(body);
      }
    } else {
      file.writeBytes(body);
    }
    return file.toByteArray();
  }

  private Path write(String name, byte[] bytes) throws IOException {
    return Files.write(directory.resolve(name), bytes);
  }

  private void assertSaysHello(byte[] file) throws IOException {
    assertThat(Cairn.run("run", write("m.swf", file))).isEqualTo(new Cairn(0, "hello\n", ""));
  }

  @Test
  void aZlibStreamMayEndBadlyAndDeclareAnyLength() throws IOException {
    byte[] whole = movie("CWS", HELLO, FRAME, END);
    for (int cut = 0; cut <= 5; cut++) {
      assertSaysHello(Arrays.copyOf(whole, whole.length - cut));
    }
    whole[whole.length - 1] ^= 1;
    assertSaysHello(whole);
    whole[4] = 20;
    assertSaysHello(whole);
    assertThat(Cairn.run("run", write("m.swf", Arrays.copyOf(whole, 30))).err())
        .contains("ZLIB data is damaged");
  }

  @Test
  void anLzmaMovieMayDeclareTooMuch() throws IOException {
    Path source =
        Path.of(System.getProperty("cairn.root"), "avm2/src/test/resources/programs/Classes.swf");
    byte[] file = Files.readAllBytes(source);
    file[6]++;
    assertThat(Cairn.run("run", write("m.swf", file))).isEqualTo(Cairn.run("run", source));
  }

  @Test
  void aLastTagMayBeCutAnywhereAndIsKeptByAPatch() throws IOException {
    byte[] sound = tag(19, new byte[9]);
    for (int length = 0; length < sound.length; length++) {
      assertSaysHello(movie("FWS", HELLO, FRAME, Arrays.copyOf(sound, length)));
    }
    Path text = directory.resolve("m.abcasm");
    Cairn.run("dis", directory.resolve("m.swf"), "-o", text);
    Cairn.run("asm", text, "--into", directory.resolve("m.swf"), "-o", directory.resolve("n.swf"));
    assertThat(Files.readAllBytes(directory.resolve("n.swf")))
        .endsWith(Arrays.copyOf(sound, sound.length - 1));
  }

  @Test
  void scaleformsMoviesAreRead() throws IOException {
    for (String signature : List.of("GFX", "CFX")) {
      Path file = write("menu.gfx", movie(signature, HELLO, FRAME, END));
      assertThat(Cairn.run("check", file)).isEqualTo(new Cairn(0, "", ""));
      assertThat(Cairn.run("dis", file).out()).contains("pushstring \"hello\"");
    }
  }

  @Test
  void linkedClassesComeFirstAndLaterFramesLater() throws IOException {
    String first =
        scriptOfClass("Main", "flash.display::Sprite")
            + scriptOfClass("Data", "flash.utils::ByteArray")
            + script("", say("last"));
    byte[] file =
        movie(
            "FWS",
            tag(87, new byte[] {1, 0, 0, 0, 0, 0}),
            link(1, "Data"),
            link(0, "Main"),
            tag(72, abc(first)),
            FRAME,
            HELLO,
            FRAME,
            END);
    String expected = "script of Data\nscript of Main\nlast\nnew Main\n";
    assertThat(Cairn.run("run", write("m.swf", file)).out()).isEqualTo(expected);
    assertThat(Cairn.run("run", directory.resolve("m.swf"), "--frames", 5).out())
        .isEqualTo(expected + "hello\n");
    StringBuilder alone = new StringBuilder();
    Avm2Host host = Avm2Host.builder().trace(line -> alone.append(line).append('\n')).build();
    Avm2Program.load("m.swf", file).instantiate(host, Limits.DEFAULT).run();
    assertThat(alone).hasToString(expected);
  }

  @Test
  void theFloatsOfAir51ArePassedOver() throws IOException {
    byte[] old = abc(script("", say("hello")));
    byte[] floats = {2, 0, 0, (byte) 0x80, 0x3f};
    Path file =
        write(
            "air.abc",
            join(
                new byte[] {16, 0, 47, 0},
                Arrays.copyOfRange(old, 4, 7),
                floats,
                Arrays.copyOfRange(old, 7, old.length)));
    assertThat(Cairn.run("run", file).out()).isEqualTo("hello\n");
    Path text = write("air.abcasm", Cairn.run("dis", file).out().getBytes(UTF_8));
    assertThat(Cairn.run("run", text).out()).isEqualTo("hello\n");
  }

  @Test
  void avm1IsNamedWhereverItsCodeIs() throws IOException {
    byte[] actions = tag(12, new byte[] {7, 0});
    for (byte[] code :
        List.of(actions, tag(39, join(new byte[] {1, 0, 1, 0}, actions, FRAME, END)))) {
      Path file = write("old.swf", movie("FWS", code, FRAME, END));
      assertThat(Cairn.run("run", file).err()).contains("AVM1");
      assertThat(Cairn.run("check", file).status()).isEqualTo(65);
    }
  }

  @Test
  void invokePassesStringsAsTypedAndWritesBytes() throws IOException {
    String code =
        script("method echo %echo / method bytes %bytes / ", "")
            + "function %echo (String, *): * / getlocal1 / getlocal2 / add / returnvalue / end / "
            + "function %bytes (): * / getlocal0 / pushscope / findpropstrict flash.utils::ByteArray / constructprop flash.utils::ByteArray, 0"
            + " / dup / pushshort 65 / callpropvoid writeShort, 1 / returnvalue / end";
    Path file = write("lib.abc", abc(code));
    assertThat(Cairn.run("run", file, "--invoke", "echo", "--", "007", "007").out())
        .isEqualTo("0077\n");
    assertThat(Cairn.run("run", file, "--invoke", "bytes").out()).isEqualTo("\0A");
  }

  @Test
  void checkSaysWhatItCouldNotVerifyAndLoadSuppliesIt() throws IOException {
    Path file = write("part.abc", abc(scriptOfClass("Part", "Gadget")));
    Cairn alone = Cairn.run("check", file);
    assertThat(alone.status()).isZero();
    assertThat(alone.err()).contains("the script of Part is not fully verified", "Gadget");
    Path library = write("lib.abc", abc(scriptOfClass("Gadget", "Object")));
    assertThat(Cairn.run("check", file, "--load", library)).isEqualTo(new Cairn(0, "", ""));
    assertThat(Cairn.run("run", file, "--load", library).out())
        .isEqualTo("script of Part\nscript of Gadget\n");
  }

  @Test
  void externalCallsArePrintedAndCallbacksInvoked() throws IOException {
    String code =
        script(
                "",
                EXTERNAL
                    + "pushstring \"f\\ng\" / pushstring \"a\\n\" / pushdouble 1.5 / pushundefined / newarray 2 / callpropvoid call, 3 / "
                    + EXTERNAL
                    + "pushstring \"echo\" / newfunction %echo / callpropvoid addCallback, 2 / ")
            + "function %echo (String): * / getlocal1 / returnvalue / end";
    Path file = write("m.swf", movie("FWS", tag(72, abc(code)), FRAME, END));
    assertThat(Cairn.run("run", file, "--external", "--invoke", "echo", "--", "007"))
        .isEqualTo(
            new Cairn(0, "007\n", "external f\\u{a}g [\"a\\u000a\",[1.5,null]]\ncallback echo\n"));
    assertThat(Cairn.run("run", file).out()).contains("#2067");
  }

  @Test
  void aPackedMovieIsExtractedWithWhatItLoads() throws IOException {
    byte[] inner = movie("CWS", HELLO, FRAME, END);
    String unpack =
        "findpropstrict flash.display::Loader / constructprop flash.display::Loader, 0 / findpropstrict Data / constructprop Data, 0 / callpropvoid loadBytes, 1 / ";
    byte[] code = abc(scriptOfClass("Data", "flash.utils::ByteArray") + script("", unpack));
    byte[] data = tag(87, join(new byte[] {1, 0, 0, 0, 0, 0}, inner));
    Path file = write("m.swf", movie("FWS", data, link(1, "Data"), tag(72, code), FRAME, END));
    Path found = directory.resolve("found/here");
    assertThat(Cairn.run("inspect", file, "--extract", found).out())
        .contains("loaded-1.swf")
        .doesNotContain("hello");
    assertThat(found.resolve("code-1.abc")).hasBinaryContent(code);
    assertThat(found.resolve("data-1-Data.swf")).hasBinaryContent(inner);
    assertThat(Cairn.run("run", file, "--extract", directory.resolve("run")).out())
        .endsWith("hello\n");
    assertThat(directory.resolve("run/loaded-1.swf")).hasBinaryContent(inner);
  }

  @Test
  void aFloodOfBlocksIsNotExtracted() throws IOException {
    byte[][] blocks = new byte[100_001][];
    Arrays.fill(blocks, tag(72, new byte[0]));
    Path found = directory.resolve("flood");
    assertThat(Cairn.run("inspect", write("m.swf", movie("CWS", blocks)), "--extract", found).err())
        .contains("at most 100000 blocks");
    assertThat(found).isEmptyDirectory();
  }

  @Test
  void aLibraryIsPatchedAndKeepsItsOtherEntries() throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(archive)) {
      zip.putNextEntry(new ZipEntry("catalog.xml"));
      zip.write("<swc/>".getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry("library.swf"));
      zip.write(movie("CWS", HELLO, FRAME, END));
    }
    Path old = write("old.swc", archive.toByteArray());
    Path text =
        write(
            "lib.abcasm", Cairn.run("dis", old).out().replace("hello", "patched").getBytes(UTF_8));
    Path patched = directory.resolve("new.swc");
    assertThat(Cairn.run("asm", text, "--into", old, "-o", patched).err()).isEmpty();
    assertThat(Cairn.run("dis", patched).out()).contains("patched");
    try (ZipFile zip = new ZipFile(patched.toFile())) {
      assertThat(zip.getInputStream(zip.getEntry("catalog.xml"))).hasContent("<swc/>");
    }
  }

  @Test
  void aClassThatIsMadeTwiceKeepsBothScopes() throws IOException {
    String make =
        "pushstring \"v\" / pushstring \"%s\" / newobject 1 / pushwith / getlex Object / newclass %%c / popscope / ";
    String code =
        script(
                "",
                make.formatted("one")
                    + make.formatted("two")
                    + "construct 0 / pop / construct 0 / pop / ")
            + "class %c C extends Object / constructor %new / initializer %static / end / function %static () / returnvoid / end / "
            + "function %new () / findpropstrict trace / getlex v / callpropvoid trace, 1 / returnvoid / end";
    assertThat(Cairn.run("run", write("twice.abc", abc(code))).out()).isEqualTo("two\none\n");
  }
}
