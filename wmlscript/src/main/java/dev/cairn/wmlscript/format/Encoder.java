package dev.cairn.wmlscript.format;

import dev.cairn.core.internal.ByteWriter;
import java.nio.charset.StandardCharsets;

/** Writes bytecode. Decoding and then encoding gives the same bytes. */
public final class Encoder extends ByteWriter {
  private final Unit unit;
  private int integersWritten;

  private Encoder(Unit unit, int integersWritten) {
    this.unit = unit;
    this.integersWritten = integersWritten;
  }

  public static byte[] encode(Unit unit) {
    Encoder body = new Encoder(unit, 1);
    body.pools();
    Encoder file = new Encoder(unit, 0);
    file.u8(unit.version());
    file.sized(body.toByteArray());
    Bounds.checkSize(file.size(), Bounds.UNIT_BYTES, "the bytecode");
    return file.toByteArray();
  }

  private void pools() {
    multiByte(unit.constants().size());
    multiByte(unit.characterSet());
    for (Constant constant : unit.constants()) {
      constant(constant);
    }
    multiByte(unit.pragmas().size());
    for (Pragma pragma : unit.pragmas()) {
      u8(pragma.type().ordinal());
      for (int operand : pragma.operands()) {
        multiByte(operand);
      }
    }
    u8(unit.functions().size());
    u8(unit.exports().size());
    for (Export export : unit.exports()) {
      u8(export.function());
      u8(export.name().length());
      bytes(export.name().getBytes(StandardCharsets.ISO_8859_1));
    }
    for (Function function : unit.functions()) {
      u8(function.arguments());
      u8(function.locals());
      sized(function.code());
    }
  }

  private void constant(Constant constant) {
    u8(constant.type().ordinal());
    switch (constant.type()) {
      case INT8 -> u8(constant.bits());
      case INT16 -> u16be(constant.bits());
      case INT32, FLOAT32 -> i32be(constant.bits());
      case UTF8, EXTERNAL -> sized(constant.bytes());
      case EMPTY -> {}
    }
  }

  private void sized(byte[] bytes) {
    multiByte(bytes.length);
    bytes(bytes);
  }

  private void multiByte(int value) {
    int octets = unit.padding().getOrDefault(integersWritten++, 1);
    while (octets < Decoder.LONGEST_INTEGER && value >>> (7 * octets) != 0) {
      octets++;
    }
    while (octets-- > 0) {
      u8(((value >>> (7 * octets)) & 0x7f) | (octets > 0 ? 0x80 : 0));
    }
  }
}
