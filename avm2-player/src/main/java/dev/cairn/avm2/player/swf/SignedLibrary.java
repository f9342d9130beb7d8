package dev.cairn.avm2.player.swf;

import dev.cairn.avm2.format.SwfFile;

/**
 * A {@code .swz}, in which Flex ships its framework: a movie within a signed message of PKCS #7.
 */
public final class SignedLibrary {
  private static final int SEQUENCE = 0x30;
  private static final int OCTETS = 0x04;
  private static final int HOLDS_OTHERS = 0x20;

  private SignedLibrary() {}

  /** The movie, or the file itself if it is no such library. The signature is not checked. */
  public static byte[] unwrap(byte[] file) {
    if (file.length == 0 || file[0] != SEQUENCE) {
      return file;
    }
    Bits in = new Bits(file, 0, file.length);
    while (!in.atEnd()) {
      int kind = in.u8();
      int first = in.u8();
      long length = first < 0x80 ? first : 0;
      for (int more = first - 0x80; more > 0; more--) {
        length = (length << 8 | in.u8()) & Integer.MAX_VALUE;
      }
      byte[] value = (kind & HOLDS_OTHERS) != 0 ? new byte[0] : in.bytes(length);
      if (kind == OCTETS && SwfFile.isSwf(value)) {
        return value;
      }
    }
    return file;
  }
}
