package dev.cairn.ngs.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cairn.core.internal.ByteWriter;
import dev.cairn.ngs.format.JscFile.DebugRecord;
import dev.cairn.ngs.format.JscFile.Function;
import dev.cairn.ngs.format.JscFile.Section;
import dev.cairn.ngs.format.JscFile.SourceFile;
import dev.cairn.ngs.format.JscFile.SourceLine;

/** Writes a file: the inverse of {@link Decoder}. */
public final class Encoder extends ByteWriter {
  private Encoder() {}

  public static byte[] encode(JscFile file) {
    Encoder out = new Encoder();
    out.text(file.firstLine());
    out.i32be(JscFile.MAGIC);
    out.i32be(file.sections().size());
    for (Section section : file.sections()) {
      Encoder body = new Encoder();
      body.section(file, section);
      out.i32be(section.type());
      out.i32be(body.size());
      out.bytes(body.toByteArray());
    }
    return out.toByteArray();
  }

  private void section(JscFile file, Section section) {
    switch (section.type()) {
      case Section.CODE -> bytes(file.code());
      case Section.CONSTANTS -> file.constants().forEach(this::constant);
      case Section.SYMTAB -> {
        i32be(file.functions().size());
        for (Function function : file.functions()) {
          name(function.name());
          i32be(function.start());
        }
      }
      case Section.DEBUG -> file.debug().forEach(this::debugRecord);
      default -> text(section.content());
    }
  }

  private void constant(Constant constant) {
    u8(constant.kind().tag);
    switch (constant.kind()) {
      case NULL, NAN -> {}
      case BOOLEAN -> u8((int) constant.bits());
      case INTEGER -> i32be((int) constant.bits());
      case FLOAT -> i64le(constant.bits());
      case STRING -> counted(constant.text());
      case SYMBOL -> name(constant.text());
      case REGEXP -> {
        u8((int) constant.bits());
        counted(constant.text());
      }
    }
  }

  private void debugRecord(DebugRecord record) {
    if (record instanceof SourceFile file) {
      u8(SourceFile.TAG);
      counted(file.name());
    } else if (record instanceof SourceLine line) {
      u8(SourceLine.TAG);
      i32be(line.offset());
      i32be(line.line());
    }
  }

  private void counted(String text) {
    i32be(text.length());
    text(text);
  }

  private void name(String name) {
    text(name);
    u8(0);
  }

  private void text(String text) {
    bytes(text.getBytes(ISO_8859_1));
  }
}
