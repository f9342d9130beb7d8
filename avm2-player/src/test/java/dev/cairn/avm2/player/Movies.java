package dev.cairn.avm2.player;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.avm2.Avm2Function;
import dev.cairn.avm2.Avm2Object;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.text.Assembler;
import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Writes small movies tag by tag, at 10 frames a second. */
final class Movies {
  private final ByteWriter tags = new ByteWriter();
  private int frames;

  Movies tag(int code, byte[] body) {
    tags.u16le(code << 6 | 0x3f);
    tags.i32le(body.length);
    tags.bytes(body);
    return this;
  }

  private Movies tag(int code, int first, int second, byte[] rest) {
    ByteWriter body = new ByteWriter();
    body.u16le(first);
    body.u16le(second);
    body.bytes(rest);
    return tag(code, body.toByteArray());
  }

  Movies frame() {
    frames++;
    return tag(1, new byte[0]);
  }

  Movies label(String name) {
    return tag(43, (name + "\0").getBytes(UTF_8));
  }

  Movies sprite(int id, Movies timeline) {
    return tag(39, id, timeline.frames, timeline.tag(0, new byte[0]).tags.toByteArray());
  }

  Movies place(int depth, int id, String name) {
    ByteWriter body = new ByteWriter();
    body.u8(0x22);
    body.u16le(depth);
    body.u16le(id);
    body.bytes((name + "\0").getBytes(UTF_8));
    return tag(26, body.toByteArray());
  }

  Movies remove(int depth) {
    return tag(28, new byte[] {(byte) depth, 0});
  }

  Movies link(int id, String className) {
    return tag(76, 1, id, (className + "\0").getBytes(UTF_8));
  }

  Movies data(int id, byte[] content) {
    ByteWriter rest = new ByteWriter();
    rest.u16le(0);
    rest.bytes(content);
    return tag(87, id, 0, rest.toByteArray());
  }

  /** A slash with spaces around it stands for a line end. */
  Movies code(String text) {
    AbcBlock block =
        Assembler.assemble(new SourceText("test.abcasm", text.replace(" / ", "\n")))
            .blocks()
            .get(0);
    return tag(72, block.bytes());
  }

  /** A script that runs with its frame. */
  Movies script(String instructions) {
    return code(
        "script %s / end / function %s () / getlocal0 / pushscope / "
            + instructions
            + " / returnvoid / end");
  }

  /** A script that defines a dynamic class without members. */
  Movies definesClass(String name, String base) {
    return code(
        ("script %%s / class %1$s %%c / end / class %%c %1$s extends %2$s / constructor %%new / initializer %%static / end"
                + " / function %%static () / returnvoid / end / function %%new () / getlocal0 / constructsuper 0 / returnvoid / end"
                + " / function %%s () / getlocal0 / pushscope / getlocal0 / getlex %2$s / newclass %%c / initproperty %1$s / returnvoid / end")
            .formatted(name, base));
  }

  byte[] toBytes() {
    byte[] body = tags.toByteArray();
    ByteWriter file = new ByteWriter();
    file.bytes(new byte[] {'F', 'W', 'S', 30});
    file.i32le(body.length + 21);
    file.bytes(new byte[] {0, 0, 10});
    file.u16le(frames);
    file.bytes(new byte[] {0x44, 0x11, 8, 0, 0, 0});
    file.bytes(body);
    file.u16le(0);
    return file.toByteArray();
  }

  Avm2Player.Builder player() {
    return Avm2Player.builder(Avm2Program.load("test.swf", toBytes()));
  }

  /** A player that has played one empty frame. */
  static Avm2Player started() {
    return started(new Movies().frame().player());
  }

  static Avm2Player started(Avm2Player.Builder builder) {
    Avm2Player player = builder.build();
    player.play(1);
    return player;
  }

  static Avm2Object root(Avm2Player player) {
    return (Avm2Object) player.stage().invoke("getChildAt", 0);
  }

  static Avm2Object make(Avm2Player player, String className, Object... arguments) {
    return player.instance().construct("flash." + className, arguments);
  }

  static void on(Object target, String type, Consumer<Avm2Object> listener) {
    Avm2Function function =
        arguments -> {
          listener.accept((Avm2Object) arguments.get(0));
          return null;
        };
    ((Avm2Object) target).invoke("addEventListener", type, function);
  }

  /** The types of the events that an object will hear, of those named. */
  static List<String> heard(Object target, String... types) {
    List<String> heard = new ArrayList<>();
    for (String type : types) {
      on(target, type, event -> heard.add(type));
    }
    return heard;
  }
}
